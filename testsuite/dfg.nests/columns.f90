! Arrays of assumed shape, walked along their rows.
! { dg-do run }
! { dg-levels -O3 }
! { dg-options "-ffp-contract=off -fno-inline" }
! { dg-remarks interchange }

module matrices
contains
  subroutine multiply (a, b, c)
    real(8), intent(in) :: a(:, :), b(:, :)
    real(8), intent(out) :: c(:, :)
    real(8) :: total
    do j = 1, size (c, 2)
      do i = 1, size (c, 1) ! { dg-remark {innermost} }
        total = 0
        do k = 1, size (a, 2)
          total = total + a(i, k) * b(k, j)
        end do
        c(i, j) = total
      end do
    end do
  end subroutine
end module

program columns
  use matrices
  integer, volatile :: n = 43
  real(8), allocatable :: a(:, :), c(:, :)
  real(8), volatile :: total
  allocate (a(2 * n, n), c(n, n))
  call random_number (a)
  do istep = -2, 2
    if (istep == 0) cycle
    first = merge (1, 2 * n, istep > 0)
    associate (part => a(int (first):int (first) + (n - 1) * istep:istep, :))
      call multiply (part, a(:n, :), c)
      do j = 1, n
        do i = 1, n
          total = 0
          do k = 1, n
            total = total + part(i, k) * a(k, j)
          end do
          if (total /= c(i, j)) stop 1
        end do
      end do
    end associate
  end do
end program
