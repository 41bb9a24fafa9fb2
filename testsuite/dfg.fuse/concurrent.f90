! GCC has its own plans for a do concurrent, so that stays as it is.
! { dg-do run }
! { dg-levels -O3 }
! { dg-remarks fuse }

module work
contains
  subroutine ordered (n, a, b)
    real(8) :: a(n), b(n)
    do i = 1, n ! { dg-remark {fused 2 loops} }
      a(i) = a(i) + 1
    end do
    do i = 1, n
      b(i) = a(i) * 2
    end do
  end subroutine

  subroutine unordered (n, a, b)
    real(8) :: a(n), b(n)
    do i = 1, n
      a(i) = a(i) + 1
    end do
    do concurrent (i = 1:n); b(i) = a(i) * 2; end do ! { dg-remark {is a do concurrent} }
  end subroutine
end module

program main
  use work
  real(8) :: a(100) = 1, b(100)
  call ordered (100, a, b)
  if (any (b /= 4)) stop 1
  call unordered (100, a, b)
  if (any (b /= 6)) stop 2
end program
