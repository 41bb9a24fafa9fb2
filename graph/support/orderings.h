/* How two numbers, or two iterations, may compare.  */

#ifndef DFG_GRAPH_SUPPORT_ORDERINGS_H
#define DFG_GRAPH_SUPPORT_ORDERINGS_H

/* A set of these stands for a comparison: IS_LESS | IS_EQUAL is "<=".  */
enum ordering
{
  IS_LESS = 1,
  IS_EQUAL = 2,
  IS_GREATER = 4,
  ANY_ORDER = 7
};

/* ORDERINGS with the operands swapped.  */
static inline unsigned
mirror_orderings (unsigned orderings)
{
  return (orderings & IS_EQUAL) | (orderings & IS_LESS ? IS_GREATER : 0)
         | (orderings & IS_GREATER ? IS_LESS : 0);
}

#endif
