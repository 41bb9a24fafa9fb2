! Loop nests in Fortran; see nests.c.

module nests
  use, intrinsic :: iso_c_binding
  implicit none
contains
  subroutine multiply(a, b, c)
    real(8), intent(in) :: a(:, :), b(:, :)
    real(8), intent(out) :: c(:, :)
    real(8) :: total
    integer :: i, j, k
    do j = 1, size(c, 2)
      do i = 1, size(c, 1)
        total = 0
        do k = 1, size(a, 2)
          total = total + a(i, k) * b(k, j)
        end do
        c(i, j) = total
      end do
    end do
  end subroutine

  real(c_double) function assumed(n, a, b, c, d) bind(c)
    integer(c_int), value :: n
    real(c_double) :: a(n, n), b(n, n), c(n, n), d(*)
    call multiply(a, b, c)
    assumed = 0
  end function

  real(c_double) function assumed_wanted(n, a, b, c, d) bind(c)
    integer(c_int), value :: n
    real(c_double) :: a(n, n), b(n, n), c(n, n), d(*)
    integer :: j, k
    do j = 1, n
      c(:, j) = 0
      do k = 1, n
        c(:, j) = c(:, j) + a(:, k) * b(k, j)
      end do
    end do
    assumed_wanted = 0
  end function

  ! The forward sweep of the Thomas algorithm, for a system in each row.
  real(c_double) function thomas(n, a, b, c, d) bind(c)
    integer(c_int), value :: n
    real(c_double) :: a(n, n), b(n, n), c(n, n), d(*)
    integer :: i, k
    do i = 1, n
      c(i, 1) = b(i, 1)
      do k = 2, n
        c(i, k) = b(i, k) / (2 - a(i, k) * c(i, k - 1))
      end do
    end do
    thomas = 0
  end function

  real(c_double) function thomas_wanted(n, a, b, c, d) bind(c)
    integer(c_int), value :: n
    real(c_double) :: a(n, n), b(n, n), c(n, n), d(*)
    integer :: k
    c(:, 1) = b(:, 1)
    do k = 2, n
      c(:, k) = b(:, k) / (2 - a(:, k) * c(:, k - 1))
    end do
    thomas_wanted = 0
  end function
end module
