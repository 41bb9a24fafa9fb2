/* At -Og, a function that is merely declared inline may need a constant too, or
   supply one.  */
/* { dg-do link } */
/* { dg-levels -Og } */
/* { dg-arguments keep-vars } */
/* { dg-fires any } */

void undefined (void);
__attribute__ ((noipa)) void trace (void) {}

static inline int width (void) { return 4; }
static inline int next (int n) { int m = n + 1; trace (); return m; }
static inline void emit (int n) { __asm__ volatile ("" : : "i" (n)); }

void argument (void) { int size = width (); trace (); emit (size); }
void result (void) { __asm__ volatile ("" : : "i" (next (3))); }
int main (void) { int size = width (); trace (); if (size != 4) undefined (); }
