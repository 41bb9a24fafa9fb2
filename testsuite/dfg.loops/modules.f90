! Verdicts on the arrays, counters and procedures of modern Fortran.
! { dg-do compile }
! { dg-options -J. }
! { dg-arguments loops }

module fields
  implicit none
  real, allocatable :: grid(:, :)
  integer :: k
contains
  real function halve(x)
    real, intent(in) :: x
    halve = x / 2
  end function

  subroutine sweep(n, a, ok)
    integer, intent(in) :: n
    real, intent(inout) :: a(:, :)
    logical, intent(out) :: ok
    real :: w(8)
    integer :: i, j
    do j = 1, n ! { dg-loop {is parallel; private: i$} }
      do i = 1, j - 1
        grid(i, j) = halve(grid(j, i))
      end do
    end do
    do j = n, 2, -2 ! { dg-loop {is parallel; private: i, w; lastprivate: j$} }
      do i = 1, 8
        w(i) = a(i, j)
      end do
      do i = 1, 8
        a(i, j) = w(9 - i)
      end do
    end do
    do k = 1, 8 ! { dg-loop {is parallel; lastprivate: k$} }
      a(k, 1) = 0
    end do
    print *, j
    call of_the_host
    ok = all(a > 0) ! { dg-bogus "loop" }
  contains
    subroutine of_the_host
      integer :: p, q
      do q = 2, n ! { dg-loop {not parallel: flow dependence from a\(} }
        do p = 1, n ! { dg-loop {is parallel$} }
          a(p, q) = a(p, q - 1)
        end do
      end do
    end subroutine
  end subroutine
end module
