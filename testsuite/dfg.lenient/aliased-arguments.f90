! One variable is passed for two dummy arguments.  Unoptimized code sees a
! store to either in the other.
! { dg-do run }
! { dg-levels -O0 }
! { dg-fires-with -O1 }

subroutine update(a, b, seen)
  implicit none
  integer :: a, b, seen
  a = 1
  b = 2
  seen = a
end subroutine

program main
  implicit none
  integer :: x, seen
  call update(x, x, seen)
  if (seen /= 2) stop 1
end program
