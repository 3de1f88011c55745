# Draws what `dimerization --out DIR` wrote:  gnuplot -c plot.gp DIR
history = ARG1 . "/history.csv"
section = ARG1 . "/section.csv"
set datafile separator comma
set datafile columnheaders
set key off
set tics nomirror textcolor rgb "#333333"
set border 3 linecolor rgb "#777777"

set terminal pngcairo size 1200,380 font "sans,11"
set output ARG1 . "/history.png"
set multiplot layout 1,3
set logscale y
set format y "10^{%T}"
set grid ytics linecolor rgb "#dddddd" dashtype solid
set xlabel "time"
set style line 1 linewidth 2 linecolor rgb "#1f5fa8"
set title "Deviation, max |u - equilibrium|"
plot history using "time":"deviation" with lines linestyle 1
set title "Lyapunov functional, V"
plot history using "time":"V" with lines linestyle 1
set title "Its rate of decay, -dV/dt"
plot history using "time":(-column("dVdt")) with lines linestyle 1
unset multiplot

set terminal pngcairo size 1200,520 font "sans,11"
set output ARG1 . "/section.png"
unset logscale
unset grid
set format y "%g"
set border 0
set size ratio -1
set autoscale xfix
set autoscale yfix
set xlabel "x"
set ylabel "y"
set palette defined (0 "#0d0887", 1 "#7e03a8", 2 "#cc4778", 3 "#f89540", 4 "#f0f921")
stats section using 1 nooutput
set multiplot layout 1,2
do for [species in "P Q"] {
    set title sprintf("%s at time %.3g", species, STATS_max)
    plot section using "x":"y":(column(species)) with image
}
unset multiplot
print "Pictures: " . ARG1 . "/history.png and " . ARG1 . "/section.png"
