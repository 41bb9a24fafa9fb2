! In the parallel region, b is a descriptor that the function never writes.
! { dg-do run }
! { dg-levels -O2 }
! { dg-options "-fopenmp" }

module data
  implicit none
  real(8) :: a(102)
contains
  subroutine work(n, total)
    integer, value :: n
    real(8), intent(out) :: total
    real(8) :: s
    integer :: i
    associate (b => a(2:))
      !$omp parallel num_threads(1) private(s, i) firstprivate(n)
      s = 0
      do i = 1, n
        a(i) = i
      end do
      do i = 1, n
        s = s + b(i)
      end do
      total = s
      !$omp end parallel
    end associate
  end subroutine
end module
program main
  use data
  implicit none
  real(8) :: total
  a = 0
  call work(100, total)
  if (total /= 5049) stop 1
end program
