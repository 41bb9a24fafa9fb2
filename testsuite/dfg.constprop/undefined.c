/* Where C leaves the result open, the machine decides as it would have.  */
/* { dg-do compile } */
/* { dg-arguments passes=constprop } */

int divide (void) { int a = 1, b = 0; return a / b; }
/* { dg-final { scan-function divide {a / b} } } */

int overflow (void) { int a = __INT_MAX__, b = 1; return a + b; }
/* { dg-final { scan-function overflow {a \+ b} } } */

int shift (void) { int a = 1, b = 40; return a << b; }
/* { dg-final { scan-function shift {a << b} } } */

int truncate (void) { double a = 1e30; return a; }
/* { dg-final { scan-function truncate {\(int\) a} } } */

double infinity (void) { double a = 1e300; return a * a; }
/* { dg-final { scan-function infinity {a \* a} } } */

/* These two are defined.  */
unsigned wrap (void) { unsigned a = -1, b = 3; return a + b; }
/* { dg-final { scan-function wrap {return 2;} } } */

int narrow (void) { int a = 300; signed char b = a; return b; }
/* { dg-final { scan-function narrow {return 44;} } } */
