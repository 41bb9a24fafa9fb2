/* What the test programs share.  */

#define CHECK(condition) ((condition) ? (void) 0 : __builtin_abort ())

/* Keeps GCC's own passes from carrying arguments into a function.  */
#define TEST __attribute__ ((noipa))

#ifdef __cplusplus
extern "C"
{
#endif

  /* counted.c counts the calls of these, against what they promise.  */
  int product (int, int) __attribute__ ((const, nothrow));
  int square (int) __attribute__ ((const, nothrow));

  /* Return how many there were since the last time.  */
  int evaluations (void);

  /* Return VALUE, with a side effect.  */
  int opaque (int value);

#ifdef __cplusplus
}
#endif

/* Check the value of CALL, and how often it evaluates the functions above.  */
#define CHECK_COUNT(call, value, count)                                       \
  (CHECK ((call) == (value)), CHECK (evaluations () == (count)))
