! As kernels.c, in the ways of Fortran.

module kernels
  implicit none
contains

  ! Array statements in a row.
  real(8) function statements(n, a, b, c, d) result(r) bind(c)
    integer, value :: n
    real(8) :: a(n), b(n), c(n), d(n)
    a = b + c
    d = a * c
    b = d - a
    r = 0
  end function

  real(8) function statements_wanted(n, a, b, c, d) result(r) bind(c)
    integer, value :: n
    real(8) :: a(n), b(n), c(n), d(n)
    integer :: i
    do i = 1, n
      a(i) = b(i) + c(i)
      d(i) = a(i) * c(i)
      b(i) = d(i) - a(i)
    end do
    r = 0
  end function

  ! Arrays of assumed shape, whose lengths are equal only at run time.
  real(8) function shapes(n, a, b, c, d) result(r) bind(c)
    integer, value :: n
    real(8) :: a(n), b(n), c(n), d(n)
    call relax(a, b, c, d, r)
  end function

  subroutine relax(x, residual, p, q, norm)
    real(8) :: x(:), residual(:), p(:), q(:), norm
    x = x + 1d-9 * p
    residual = residual - 1d-9 * q
    norm = dot_product(residual, residual)
  end subroutine

  real(8) function shapes_wanted(n, a, b, c, d) result(r) bind(c)
    integer, value :: n
    real(8) :: a(n), b(n), c(n), d(n)
    integer :: i
    r = 0
    do i = 1, n
      a(i) = a(i) + 1d-9 * c(i)
      b(i) = b(i) - 1d-9 * d(i)
      r = r + b(i) * b(i)
    end do
  end function

  ! Statements on arrays of two dimensions.
  real(8) function fields(n, a, b, c, d) result(r) bind(c)
    integer, value :: n
    real(8) :: a(n, n), b(n, n), c(n, n), d(n, n)
    c = a + 0.5d0 * b
    d = c * a
    r = 0
  end function

  real(8) function fields_wanted(n, a, b, c, d) result(r) bind(c)
    integer, value :: n
    real(8) :: a(n, n), b(n, n), c(n, n), d(n, n)
    integer :: i, j
    do j = 1, n
      do i = 1, n
        c(i, j) = a(i, j) + 0.5d0 * b(i, j)
        d(i, j) = c(i, j) * a(i, j)
      end do
    end do
    r = 0
  end function

  ! An intrinsic reduction in a loop.
  real(8) function weights(n, a, b, c, d) result(r) bind(c)
    integer, value :: n
    real(8) :: a(n), b(n), c(n), d(n)
    integer :: i
    do i = 1, n
      c(i) = b(i) / sum(a)
    end do
    r = d(1)
  end function

  real(8) function weights_wanted(n, a, b, c, d) result(r) bind(c)
    integer, value :: n
    real(8) :: a(n), b(n), c(n), d(n)
    r = sum(a)
    c = b / r
    r = d(1)
  end function

end module
