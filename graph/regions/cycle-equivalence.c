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
   time.

   Most nodes neither merge nor branch, and the two arcs at such a node are
   equivalent.  So the search takes a whole path through them for one arc.  */

#include "graph/regions/cycle-equivalence.h"

/* One end of an arc, seen from the other.  */
struct link
{
  dfg_id arc;
  dfg_id node;
};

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
  struct id_range links;
  dfg_id next_link;
  dfg_id tree_arc;
  dfg_id first_ending;
  /* The least depths that back arcs from two different subtrees reach.  */
  uint32_t highest, second_highest;
  struct bracket_stack brackets;
};

struct search
{
  uint32_t node_count;
  dfg_id closing_arc; /* The last, from the exit to the entry.  */
  struct link *links;
  struct node *nodes;
  struct bracket *brackets;
  dfg_id *path; /* The node at each depth.  */
  dfg_id *classes;
  uint32_t class_count;
};

/* Number the nodes that merge or branch, and the two ends of the function.
   Return the number of each, or NO_ID.  */
static const dfg_id *
choose_nodes (struct search *search, const struct cfg *cfg,
              struct arena *arena)
{
  dfg_id *numbers = RAW_ARRAY (arena, dfg_id, 2 * cfg->block_count);
  for (dfg_id block = 0; block < cfg->block_count; block++)
    {
      numbers[merge_node (block)]
          = edges_in (cfg, block).count == 1 ? NO_ID : search->node_count++;
      numbers[switch_node (block)]
          = edges_out (cfg, block).count == 1 ? NO_ID : search->node_count++;
    }
  search->nodes = NEW_ARRAY (arena, struct node, search->node_count);
  dfg_id link_count = 0;
  for (dfg_id node = 0; node < 2 * cfg->block_count; node++)
    if (numbers[node] != NO_ID)
      {
        uint32_t edges = node == merge_node (node / 2)
                             ? edges_in (cfg, node / 2).count
                             : edges_out (cfg, node / 2).count;
        search->nodes[numbers[node]].links
            = (struct id_range){ link_count, link_count };
        link_count += 1 + (edges ? edges : 1);
      }
  search->links = RAW_ARRAY (arena, struct link, link_count);
  return numbers;
}

static void
add_arc (struct search *search, dfg_id from, dfg_id to)
{
  dfg_id arc = search->closing_arc++;
  search->links[search->nodes[from].links.end++] = (struct link){ arc, to };
  search->links[search->nodes[to].links.end++] = (struct link){ arc, from };
}

/* Add one arc for the path that leaves the chosen node FROM along ARC, up to
   the next.  Enter it into PATHS for each arc of CFG on the way.  */
static void
add_path (struct search *search, const struct cfg *cfg, const dfg_id *numbers,
          dfg_id from, dfg_id arc, dfg_id *paths)
{
  for (;;)
    {
      dfg_id head = arc_head (cfg, arc);
      paths[arc] = search->closing_arc;
      if (numbers[head] != NO_ID)
        {
          add_arc (search, from, numbers[head]);
          return;
        }
      arc = arc_is_body (cfg, arc) ? edges_out (cfg, head / 2).items[0]
                                   : body_arc (cfg, head / 2);
    }
}

/* Make the graph to search, and return its arc for each of CFG.  The entry is
   its first node.  */
static dfg_id *
contract (struct search *search, const struct cfg *cfg, struct arena *arena)
{
  const dfg_id *numbers = choose_nodes (search, cfg, arena);
  dfg_id *paths = RAW_ARRAY (arena, dfg_id, arc_count (cfg));
  for (dfg_id block = 0; block < cfg->block_count; block++)
    {
      if (numbers[merge_node (block)] != NO_ID)
        add_path (search, cfg, numbers, numbers[merge_node (block)],
                  body_arc (cfg, block), paths);
      if (numbers[switch_node (block)] != NO_ID)
        FOR_EACH_IN (edge, edges_out (cfg, block))
          add_path (search, cfg, numbers, numbers[switch_node (block)], edge,
                    paths);
    }
  add_arc (search, numbers[switch_node (CFG_EXIT)],
           numbers[merge_node (CFG_ENTRY)]);
  search->closing_arc--;
  return paths;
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
  FOR_EACH_ID (link, node->links)
    {
      dfg_id arc = search->links[link].arc;
      struct node *other = &search->nodes[search->links[link].node];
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
visit (struct search *search, dfg_id id, dfg_id arc, uint32_t depth)
{
  struct node *node = &search->nodes[id];
  search->path[depth] = id;
  node->depth = node->highest = node->second_highest = depth;
  node->next_link = node->links.first;
  node->tree_arc = arc;
  node->first_ending = NO_ID;
}

const dfg_id *
find_cycle_classes (const struct cfg *cfg, struct arena *arena)
{
  struct search search = { 0 };
  dfg_id *classes = contract (&search, cfg, arena);
  uint32_t arcs = search.closing_arc + 1;
  search.brackets
      = RAW_ARRAY (arena, struct bracket, arcs + search.node_count);
  search.path = RAW_ARRAY (arena, dfg_id, search.node_count + 1);
  search.classes = new_id_map (arena, arcs);

  uint32_t depth = 1;
  visit (&search, 0, NO_ID, depth);
  while (depth)
    {
      dfg_id id = search.path[depth];
      struct node *node = &search.nodes[id];
      if (node->next_link < node->links.end)
        {
          struct link link = search.links[node->next_link++];
          if (search.nodes[link.node].depth == 0)
            visit (&search, link.node, link.arc, ++depth);
          continue;
        }
      update_brackets (&search, id);
      if (--depth)
        {
          classify_tree_arc (&search, node);
          return_to_parent (&search, node);
        }
    }
  dfg_assert (search.nodes[0].brackets.height == 0);
  dfg_assert (search.class_count <= arcs);
  for (dfg_id arc = 0, count = arc_count (cfg); arc < count; arc++)
    classes[arc] = search.classes[classes[arc]];
  return classes;
}
