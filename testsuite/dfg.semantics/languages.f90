! Fortran's loops, dummy arguments and OpenMP regions.
! { dg-do run }
! { dg-options "-fopenmp" }

program languages
  implicit none
  integer :: a(10), i, total, scale
  scale = 3
  total = 0
  !$omp parallel do reduction(+:total) num_threads(2)
  do i = 1, 10
    a(i) = i * scale
    total = total + a(i)
  end do
  if (total /= 165) stop 1
  call shift (a, 10)
  if (a(10) /= 27 .or. a(1) /= 3) stop 2
contains
  subroutine shift (x, n)
    integer :: n, x(n)
    x(2:n) = x(1:n - 1)
  end subroutine
end program
