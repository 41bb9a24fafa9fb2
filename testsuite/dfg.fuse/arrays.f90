! Statements on whole arrays are fused, unless one reads what comes later.
! { dg-do run }
! { dg-levels -O2 -O3 }
! { dg-options -fno-inline }
! { dg-remarks fuse }

subroutine in_a_row (n, a, b, c)
  integer :: n
  real(8) :: a(n), b(n), c(n)
  a = b * 2 ! { dg-remark {fused 3 loops} }
  c = a + b
  b = a * c
end subroutine

subroutine shifted (n, a, b, c)
  integer :: n
  real(8) :: a(n + 1), b(n), c(n)
  a(1:n) = b * 2
  c = a(2:n + 1) + b ! { dg-remark {flow dependence} }
end subroutine

program main
  real(8) :: a(41), b(40), c(40)
  a = 7
  b = 3
  call shifted (40, a, b, c)
  if (c(39) /= 9 .or. c(40) /= 10) stop 1
  call in_a_row (40, a, b, c)
  if (any (b /= 54)) stop 2
end program
