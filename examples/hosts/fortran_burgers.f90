! A Fortran program defines Burgers' equation by callbacks, runs it while it is smooth,
! and compares with the solution by characteristics.

! The part of esbp that is used here. A handle is a c_ptr, and a status or an enumerator a c_int.
module esbp
    use, intrinsic :: iso_c_binding
    implicit none
    integer(c_int), parameter :: ESBP_SUCCESS = 0, ESBP_DISCONTINUOUS = 1, ESBP_METHOD_BS5 = 7

    abstract interface
        integer(c_int) function setter(pde, callback, context) bind(c)
            import
            type(c_ptr), value :: pde, context
            type(c_funptr), value :: callback
        end function
        integer(c_int) function creator_from_integer(number, handle) bind(c)
            import
            integer(c_int), value :: number
            type(c_ptr), intent(out) :: handle
        end function
        integer(c_int) function creator_from_two(first, second, handle) bind(c)
            import
            type(c_ptr), value :: first, second
            type(c_ptr), intent(out) :: handle
        end function
        subroutine destroyer(handle) bind(c)
            import
            type(c_ptr), intent(inout) :: handle
        end subroutine
    end interface
    procedure(setter), bind(c) :: esbp_pde_set_flux, esbp_pde_set_two_point_flux, &
                                  esbp_pde_set_wave_speed
    procedure(creator_from_integer), bind(c) :: esbp_operator_create_lgl, esbp_tableau_create
    procedure(creator_from_two), bind(c) :: esbp_scheme_create, esbp_rrk_create
    procedure(destroyer), bind(c) :: esbp_operator_destroy, esbp_mesh_destroy, esbp_space_destroy, &
        esbp_pde_destroy, esbp_scheme_destroy, esbp_ode_destroy, esbp_tableau_destroy, &
        esbp_rrk_destroy

    interface
        type(c_ptr) function esbp_error_message() bind(c)
            import
        end function
        integer(c_int) function esbp_mesh_create_box(d, cells, lower, upper, periodic, mesh) bind(c)
            import
            integer(c_int), value :: d
            integer(c_int64_t), intent(in) :: cells(d)
            real(c_double), intent(in) :: lower(d), upper(d)
            logical(c_bool), intent(in) :: periodic(d)
            type(c_ptr), intent(out) :: mesh
        end function
        integer(c_int) function esbp_space_create(mesh, op, kind, space) bind(c)
            import
            type(c_ptr), value :: mesh, op
            integer(c_int), value :: kind
            type(c_ptr), intent(out) :: space
        end function
        integer(c_int64_t) function esbp_space_get_node_count(space) bind(c)
            import
            type(c_ptr), value :: space
        end function
        type(c_ptr) function esbp_space_get_coordinates(space) bind(c)
            import
            type(c_ptr), value :: space
        end function
        integer(c_int) function esbp_pde_create(d, components, pde) bind(c)
            import
            integer(c_int), value :: d, components
            type(c_ptr), intent(out) :: pde
        end function
        integer(c_int) function esbp_scheme_create_ode(scheme, ode) bind(c)
            import
            type(c_ptr), value :: scheme
            type(c_ptr), intent(out) :: ode
        end function
        integer(c_int) function esbp_rrk_advance(rrk, t, t_end, u) bind(c)
            import
            type(c_ptr), value :: rrk
            real(c_double), intent(inout) :: t, u(*)
            real(c_double), value :: t_end
        end function
    end interface
contains
    subroutine check(status)
        integer(c_int), intent(in) :: status
        character(kind=c_char), pointer :: text(:)
        integer :: length
        if (status == ESBP_SUCCESS) return
        call c_f_pointer(esbp_error_message(), text, [huge(length)])
        length = 0
        do while (text(length + 1) /= c_null_char)
            length = length + 1
        end do
        write (0, '(*(a))') 'error: ', text(:length)
        error stop 1
    end subroutine
end module

! A batch's array is array(stride, rows) in Fortran, and only its first `count` points are used.
module burgers
    use esbp
    implicit none
    real(c_double), parameter :: pi = acos(-1d0)
contains
    integer(c_int) function flux(context, batch, count, stride, u, normal, f) bind(c, name='')
        type(c_ptr), value :: context, batch
        integer(c_int64_t), value :: count, stride
        real(c_double), intent(in) :: u(stride, 1), normal(stride, 1)
        real(c_double), intent(inout) :: f(stride, 1)
        f(:count, 1) = u(:count, 1)**2 / 2 * normal(:count, 1)
        flux = ESBP_SUCCESS
    end function

    integer(c_int) function two_point(context, batch, count, stride, a, b, normal, f) &
        bind(c, name='')
        type(c_ptr), value :: context, batch
        integer(c_int64_t), value :: count, stride
        real(c_double), intent(in) :: a(count), b(count), normal(count)
        real(c_double), intent(out) :: f(count)
        f = (a * a + a * b + b * b) / 6 * normal
        two_point = ESBP_SUCCESS
    end function

    integer(c_int) function speed(context, batch, count, stride, u, normal, s) bind(c, name='')
        type(c_ptr), value :: context, batch
        integer(c_int64_t), value :: count, stride
        real(c_double), intent(in) :: u(count), normal(count)
        real(c_double), intent(out) :: s(count)
        s = abs(u * normal)
        speed = ESBP_SUCCESS
    end function

    ! The fixed point of u = u0(x - u t), for t < 1 / pi.
    elemental real(c_double) function exact(x, t) result(u)
        real(c_double), intent(in) :: x, t
        integer :: iteration
        u = 1
        do iteration = 1, 100
            u = 1 + sin(2 * pi * (x - u * t)) / 2
        end do
    end function
end module

program fortran_burgers
    use burgers
    implicit none
    type(c_ptr) :: lgl, mesh, space, pde, scheme, ode, tableau, rrk
    real(c_double), pointer :: x(:)
    real(c_double), allocatable :: u(:)
    real(c_double) :: t = 0, error

    call read_command_line()
    call check(esbp_pde_create(1, 1, pde))
    call check(esbp_pde_set_flux(pde, c_funloc(flux), c_null_ptr))
    call check(esbp_pde_set_two_point_flux(pde, c_funloc(two_point), c_null_ptr))
    call check(esbp_pde_set_wave_speed(pde, c_funloc(speed), c_null_ptr))

    call check(esbp_operator_create_lgl(5, lgl))
    call check(esbp_mesh_create_box(1, [32_c_int64_t], [0d0], [1d0], [.true._c_bool], mesh))
    call check(esbp_space_create(mesh, lgl, ESBP_DISCONTINUOUS, space))
    call check(esbp_scheme_create(space, pde, scheme))
    call check(esbp_scheme_create_ode(scheme, ode))
    call check(esbp_tableau_create(ESBP_METHOD_BS5, tableau))
    call check(esbp_rrk_create(ode, tableau, rrk))

    call c_f_pointer(esbp_space_get_coordinates(space), x, [esbp_space_get_node_count(space)])
    allocate (u, source=exact(x, t))
    call check(esbp_rrk_advance(rrk, t, 0.15d0, u))
    error = maxval(abs(u - exact(x, 0.15d0)))
    print '(a, es8.2)', 'result error=', error

    deallocate (u)
    call esbp_rrk_destroy(rrk)
    call esbp_tableau_destroy(tableau)
    call esbp_ode_destroy(ode)
    call esbp_scheme_destroy(scheme)
    call esbp_pde_destroy(pde)
    call esbp_space_destroy(space)
    call esbp_mesh_destroy(mesh)
    call esbp_operator_destroy(lgl)
    if (.not. error < 1d-5) error stop 1
contains
    subroutine read_command_line()
        character(100) :: argument
        if (command_argument_count() == 0) return
        call get_command_argument(1, argument)
        if (argument /= '--help') then
            write (0, '(3a)') "error: unknown argument '", trim(argument), "'; see --help"
            stop 2, quiet=.true.
        end if
        print '(a)', 'usage: fortran_burgers', '', "Runs Burgers' equation, defined in Fortran."
        stop
    end subroutine
end program
