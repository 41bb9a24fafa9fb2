/* Cycle equivalence, after Johnson and Pingali, "Dependence-Based Program
   Analysis" (1993), section 3.1.

   Join the exit to the entry.  Two arcs are then equivalent if every cycle
   through one also passes through the other, which is just when they have the
   same control dependences (claim 1 of the paper):

     a;
     if (p) b; else c;      a, d and f are in one class;
     d;                     b, c and e are each in another
     while (q) e;
     f;

   With each block split into a merge and a switch, forgetting the direction of
   the arcs leaves the relation as it is (claim 2).  The paper omits the rest,
   which goes as follows.

   A depth-first search of the undirected graph yields tree arcs, and back arcs
   that lead from a node to one of its ancestors.  The back arcs that span a
   tree arc are its brackets.  A cycle through a tree arc must return by one of
   its brackets, so two tree arcs are equivalent when they have the same ones,
   and a back arc is equivalent to the tree arcs whose only bracket it is.

   Comparing sets would take quadratic time.  Instead, on the way up the tree,
   the open brackets are kept on a stack with the newest on top.  While one
   bracket stays on top, others can only leave, so the top and the height are a
   name for the whole set.  That fails where the stacks of two subtrees are
   joined, since the brackets of one come in under the top of the other.  There
   an artificial bracket, a cap, is pushed, and stays until only one subtree's
   brackets are left.  Stacks are doubly linked, so each step takes constant
   time.  */

#include "graph/regions/cycle-equivalence.h"

/* A back arc is the bracket with its own id.  The caps follow, by node.  */
struct bracket
{
  dfg_id above, below;
  dfg_id next_ending; /* The next bracket that ends at the same node.  */
  /* The stack's height and the class when this bracket was last on top.  */
  uint32_t recent_height;
  dfg_id recent_class;
};

struct bracket_stack
{
  dfg_id top, bottom;
  uint32_t height;
};

struct node
{
  uint32_t depth; /* In the search tree, from 1; 0 until visited.  */
  uint32_t arcs_seen;
  dfg_id tree_arc;
  dfg_id first_ending;
  /* The least depths that back arcs from two different subtrees reach.  */
  uint32_t highest, second_highest;
  struct bracket_stack brackets;
};

struct search
{
  const struct cfg *cfg;
  dfg_id closing_arc; /* From the exit to the entry.  */
  struct node *nodes;
  struct bracket *brackets;
  dfg_id *path; /* The node at each depth.  */
  dfg_id *classes;
  uint32_t class_count;
};

/* Return the arc number INDEX at NODE, or NO_ID after the last.  */
static dfg_id
incident_arc (const struct search *search, dfg_id node, uint32_t index)
{
  dfg_id block = node / 2;
  if (index == 0)
    return body_arc (search->cfg, block);
  if (node == merge_node (CFG_ENTRY) || node == switch_node (CFG_EXIT))
    return index == 1 ? search->closing_arc : NO_ID;
  struct id_list edges = node == merge_node (block)
                             ? edges_in (search->cfg, block)
                             : edges_out (search->cfg, block);
  return index <= edges.count ? edges.items[index - 1] : NO_ID;
}

static dfg_id
other_end (const struct search *search, dfg_id arc, dfg_id node)
{
  if (arc == search->closing_arc)
    return merge_node (CFG_ENTRY) + switch_node (CFG_EXIT) - node;
  return arc_tail (search->cfg, arc) + arc_head (search->cfg, arc) - node;
}

/* Put all of UPPER on top of STACK.  */
static void
stack_onto (struct search *search, struct bracket_stack *stack,
            struct bracket_stack upper)
{
  if (upper.height == 0)
    return;
  if (stack->height == 0)
    stack->bottom = upper.bottom;
  else
    {
      search->brackets[stack->top].above = upper.bottom;
      search->brackets[upper.bottom].below = stack->top;
    }
  stack->top = upper.top;
  stack->height += upper.height;
}

static void
open_bracket (struct search *search, dfg_id bracket, struct node *from,
              struct node *to)
{
  search->brackets[bracket]
      = (struct bracket){ NO_ID, NO_ID, to->first_ending, 0, NO_ID };
  to->first_ending = bracket;
  stack_onto (search, &from->brackets,
              (struct bracket_stack){ bracket, bracket, 1 });
}

/* Take BRACKET out of STACK, wherever it is.  A back arc that has never been
   the only bracket is in a class of its own.  */
static void
close_bracket (struct search *search, dfg_id bracket,
               struct bracket_stack *stack)
{
  const struct bracket *closed = &search->brackets[bracket];
  *(closed->above == NO_ID ? &stack->top
                           : &search->brackets[closed->above].below)
      = closed->below;
  *(closed->below == NO_ID ? &stack->bottom
                           : &search->brackets[closed->below].above)
      = closed->above;
  stack->height--;
  if (bracket <= search->closing_arc && search->classes[bracket] == NO_ID)
    search->classes[bracket] = search->class_count++;
}

/* Bring the brackets of node ID, which are so far those of its subtrees, up
   to date for the tree arc above it.  */
static void
update_brackets (struct search *search, dfg_id id)
{
  struct node *node = &search->nodes[id];
  for (dfg_id bracket = node->first_ending; bracket != NO_ID;
       bracket = search->brackets[bracket].next_ending)
    close_bracket (search, bracket, &node->brackets);

  uint32_t own_highest = node->depth;
  dfg_id arc;
  for (uint32_t i = 0; (arc = incident_arc (search, id, i)) != NO_ID; i++)
    {
      struct node *other = &search->nodes[other_end (search, arc, id)];
      if (arc == node->tree_arc || other->depth > node->depth)
        continue;
      open_bracket (search, arc, node, other);
      if (other->depth < own_highest)
        own_highest = other->depth;
    }

  /* Where two subtrees reach past this node, the top of the stack speaks for
     only one of them.  A cap covers it until the other has ended.  */
  if (node->second_highest < own_highest)
    open_bracket (search, search->closing_arc + 1 + id, node,
                  &search->nodes[search->path[node->second_highest]]);
  if (own_highest < node->highest)
    node->highest = own_highest;
}

/* Find the class of the tree arc above NODE, whose brackets are up to
   date.  */
static void
classify_tree_arc (struct search *search, const struct node *node)
{
  /* Every arc is on a cycle, since the exit is joined to the entry.  */
  dfg_assert (node->brackets.height > 0);
  dfg_id top = node->brackets.top;
  struct bracket *bracket = &search->brackets[top];
  if (bracket->recent_height != node->brackets.height)
    {
      bracket->recent_height = node->brackets.height;
      bracket->recent_class = search->class_count++;
    }
  search->classes[node->tree_arc] = bracket->recent_class;
  if (node->brackets.height == 1 && top <= search->closing_arc)
    search->classes[top] = bracket->recent_class;
}

static void
return_to_parent (struct search *search, const struct node *node)
{
  struct node *parent = &search->nodes[search->path[node->depth - 1]];
  stack_onto (search, &parent->brackets, node->brackets);
  if (node->highest < parent->highest)
    {
      parent->second_highest = parent->highest;
      parent->highest = node->highest;
    }
  else if (node->highest < parent->second_highest)
    parent->second_highest = node->highest;
}

static void
visit (struct search *search, dfg_id node, dfg_id arc, uint32_t depth)
{
  search->path[depth] = node;
  search->nodes[node] = (struct node){ .depth = depth,
                                       .tree_arc = arc,
                                       .first_ending = NO_ID,
                                       .highest = depth,
                                       .second_highest = depth };
}

const dfg_id *
find_cycle_classes (const struct cfg *cfg, struct arena *arena)
{
  uint32_t node_count = 2 * cfg->block_count;
  uint32_t arcs = arc_count (cfg) + 1;
  struct search search = {
    .cfg = cfg,
    .closing_arc = arcs - 1,
    .nodes = NEW_ARRAY (arena, struct node, node_count),
    .brackets = NEW_ARRAY (arena, struct bracket, arcs + node_count),
    .path = NEW_ARRAY (arena, dfg_id, node_count + 1),
    .classes = new_id_map (arena, arcs),
  };

  uint32_t depth = 1;
  visit (&search, merge_node (CFG_ENTRY), NO_ID, depth);
  while (depth)
    {
      dfg_id id = search.path[depth];
      struct node *node = &search.nodes[id];
      dfg_id arc = incident_arc (&search, id, node->arcs_seen++);
      if (arc != NO_ID)
        {
          dfg_id next = other_end (&search, arc, id);
          if (search.nodes[next].depth == 0)
            visit (&search, next, arc, ++depth);
          continue;
        }
      update_brackets (&search, id);
      if (--depth)
        {
          classify_tree_arc (&search, node);
          return_to_parent (&search, node);
        }
    }
  dfg_assert (search.nodes[merge_node (CFG_ENTRY)].brackets.height == 0);
  dfg_assert (search.class_count <= arcs);
  return search.classes;
}
