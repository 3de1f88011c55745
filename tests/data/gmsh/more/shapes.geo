// One model for each value of `model`. make.sh says which file comes of which.
If (model == 1) // the interval [0, 3] of the y axis
  Point(1) = {0, 0, 0, 1}; Point(2) = {0, 3, 0, 1}; Line(1) = {2, 1};
  Physical Point("start") = {1}; Physical Point("end") = {2}; Physical Curve("rod") = {1};
ElseIf (model <= 7) // the unit square
  Point(1) = {0, 0, 0, 1}; Point(2) = {1, 0, 0, 1}; Point(3) = {1, 1, 0, 1}; Point(4) = {0, 1, 0, 1};
  Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {4, 3}; Line(4) = {1, 4};
  Curve Loop(1) = {1, 2, -3, -4}; Plane Surface(1) = {1};
  Transfinite Curve{1:4} = cells + 1; Transfinite Surface{1};
  If (model == 2 || model == 4 || model == 7) Recombine Surface{1}; EndIf
  If (model <= 3) // periodic in x
    Periodic Curve{2} = {4} Translate{1, 0, 0};
    Physical Curve("left") = {4}; Physical Curve("right") = {2}; Physical Curve("walls") = {1, 3};
    Physical Surface("inside") = {1};
  ElseIf (model == 7) // linked by a rotation
    Periodic Curve{4} = {1} Rotate{{0, 0, 1}, {0, 0, 0}, Pi / 2};
  Else // a cube of hexahedra, tetrahedra or prisms
    If (model == 5)
      Extrude{0, 0, 1}{Surface{1}; Layers{1};}
    Else
      Extrude{0, 0, 1}{Surface{1}; Layers{1}; Recombine;}
    EndIf
    Physical Surface("floor") = {1}; Physical Volume("inside") = {1};
  EndIf
Else
  SetFactory("OpenCASCADE");
  If (model == 8) // tetrahedra that meet a quadrilateral through a pyramid
    Box(1) = {0, 0, 0, 1, 1, 1}; Transfinite Curve{1:12} = 2; Transfinite Surface{1}; Recombine Surface{1};
  ElseIf (model >= 10) // two unit squares
    Rectangle(1) = {0, 0, 0, 1, 1}; Rectangle(2) = {2, 0, 0, 1, 1};
    Transfinite Curve{1:8} = cells + 1; Transfinite Surface{1, 2};
    Periodic Curve{2} = {4} Translate{1, 0, 0};
    If (model == 10) // both periodic, one saved
      Periodic Curve{6} = {8} Translate{1, 0, 0}; Physical Surface("first") = {1};
    Else // the second has a copy of the first's mesh
      Periodic Surface{2} = {1} Translate{2, 0, 0};
    EndIf
  Else // the unit disk
    Disk(1) = {0, 0, 0, 1}; Mesh.MeshSizeMin = 0.9; Mesh.MeshSizeMax = 0.9;
    Physical Curve("rim") = {1}; Physical Surface("inside") = {1};
  EndIf
EndIf
