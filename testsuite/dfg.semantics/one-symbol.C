// Two declarations of one symbol are one object.
// { dg-do run }
// { dg-levels -O0 }
// { dg-fires constprop }

#include "check.h"

namespace here { extern "C" int shared; }
namespace there { extern "C" { int shared; } }

int
main ()
{
  here::shared = 1;
  there::shared = 2;
  CHECK (here::shared == 2);
}
