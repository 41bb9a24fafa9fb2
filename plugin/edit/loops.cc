/* What GCC knows of loops beyond their blocks: pragmas, bounds, and the
   cliques of accesses that restrict tells apart.  All that hangs on a loop's
   header, and must follow when the passes move or copy that.  */

#include "plugin/edit/edit.h"
#include "plugin/import/import.h"

static class loop *
loop_with_header (basic_block header)
{
  return header->loop_father && header->loop_father->header == header
             ? header->loop_father
             : nullptr;
}

/* That one iteration at a time may run together says nothing, and no pragma
   gives this value.  As a mark on a loop, it outlasts inlining and LTO.  */
static const int fallback_safelen = 1;

unsigned
loop_flags (host_function *self, dfg_id header)
{
  class loop *known = loop_with_header (self->blocks[header]);
  if (!known)
    return 0;
  unsigned flags = (known->finite_p ? LOOP_FINITE : 0)
                   | (is_fallback (known) ? LOOP_FALLBACK : 0);
  if (known->safelen > fallback_safelen || known->unroll || known->simduid
      || known->force_vectorize || known->dont_vectorize
      || known->can_be_parallel || known->in_oacc_kernels_region)
    flags |= LOOP_ANNOTATED;
  return flags;
}

bool
is_fallback (const class loop *known)
{
  return known->safelen == fallback_safelen;
}

/* Make HEADER that of a new loop.  GCC finds its other blocks, and its place
   in the tree, when it next repairs that.  */
static class loop *
start_loop (host_function *self, basic_block header)
{
  class loop *added = alloc_loop ();
  place_new_loop (self->fun, added);
  flow_loop_tree_node_add (current_loops->tree_root, added);
  added->header = header;
  remove_bb_from_loops (header);
  add_bb_to_loop (header, added);
  loops_state_set (LOOPS_MAY_HAVE_MULTIPLE_LATCHES);
  return added;
}

void
mark_fallback (host_function *self, dfg_id edge_id)
{
  basic_block header = self->edges[edge_id].cfg_edge->dest;
  class loop *known = loop_with_header (header);
  (known ? known : start_loop (self, header))->safelen = fallback_safelen;
}

/* Pragmas sit on the loop, which GCC knows by its header.  */
void
move_header (host_function *self, dfg_id header, dfg_id edge_id)
{
  /* Earlier passes may have left it with loops that are none any more.  */
  if (!self->removed_edges && loops_state_satisfies_p (LOOPS_NEED_FIXUP))
    {
      calculate_dominance_info (CDI_DOMINATORS);
      fix_loop_structure (nullptr);
    }
  class loop *known = loop_with_header (self->blocks[header]);
  if (!known)
    return;

  /* A block of its own, since the next may be another loop's header.  */
  loosen_cfg (self);
  basic_block next = split_edge (self->edges[edge_id].cfg_edge);
  remove_bb_from_loops (next);
  add_bb_to_loop (next, known);
  known->header = next;
  known->latch = nullptr;
  loops_state_set (LOOPS_MAY_HAVE_MULTIPLE_LATCHES);
}

/* The accesses of a clique are told apart only within one call of the inlined
   function.  A copy may be another call, and so gets cliques of its own.  */
class clique_renamer
{
public:
  explicit clique_renamer (host_function *self) : m_self (self) {}
  unsigned short rename (unsigned short clique);
  void rename_in (gimple *stmt);

private:
  host_function *m_self;
  hash_map<int_hash<unsigned, 0>, unsigned short> m_names;
};

unsigned short
clique_renamer::rename (unsigned short clique)
{
  if (clique <= 1)
    return clique;
  bool known;
  unsigned short &name = m_names.get_or_insert (clique, &known);
  if (!known)
    name = new_clique (m_self);
  return name;
}

void
clique_renamer::rename_in (gimple *stmt)
{
  for (unsigned i = 0; i < gimple_num_ops (stmt); i++)
    {
      tree base = gimple_op (stmt, i);
      while (base
             && (handled_component_p (base) || TREE_CODE (base) == ADDR_EXPR
                 || TREE_CODE (base) == WITH_SIZE_EXPR))
        base = TREE_OPERAND (base, 0);
      if (base && TREE_CODE (base) == MEM_REF && !is_gimple_debug (stmt)
          && !is_gimple_min_invariant (gimple_op (stmt, i)))
        MR_DEPENDENCE_CLIQUE (base) = rename (MR_DEPENDENCE_CLIQUE (base));
    }
}

/* Give the COPIES of BLOCKS what GCC knows of the originals beyond their
   statements: cliques, and if they ARE_WHOLE_LOOPS, their pragmas and bounds.
 */
void
copy_loops (host_function *self, id_list blocks, block_map &copies,
            bool are_whole_loops)
{
  clique_renamer cliques (self);
  FOR_EACH_IN (id, blocks)
    {
      basic_block copy = *copies.get (self->blocks[id]);
      for (gimple *stmt = bb_seq (copy); stmt && self->is_late;
           stmt = stmt->next)
        cliques.rename_in (stmt);
      class loop *known = loop_with_header (self->blocks[id]);
      if (!known || !are_whole_loops)
        continue;
      class loop *added = start_loop (self, copy);
      copy_loop_info (known, added);
      /* A copy may start where the original has ended, and so never run.  GCC
         would warn of what its first iteration did.  */
      added->warned_aggressive_loop_optimizations = true;
      added->owned_clique = cliques.rename (known->owned_clique);
    }
}

unsigned
new_clique (host_function *self)
{
  /* Clique one is reserved.  */
  unsigned short &last = self->fun->last_clique;
  return last == USHRT_MAX ? 0 : (last = MAX (last, 1) + 1);
}

/* Either value of safelen keeps the passes away.  */
void
new_loop (host_function *self, dfg_id edge_id, unsigned clique,
          new_loop_kind kind)
{
  class loop *added = start_loop (self, self->edges[edge_id].cfg_edge->dest);
  added->safelen = kind == NEW_LOOP_PARALLEL ? INT_MAX : fallback_safelen;
  /* GCC takes an unrolling of one to mean none.  */
  added->unroll = added->dont_vectorize = kind == NEW_LOOP_SHORT;
  added->owned_clique = clique;
  added->finite_p = added->warned_aggressive_loop_optimizations = true;
}

/* This is what GCC itself would record, had the loops been inlined from a
   function with restrict parameters.  */
void
set_apart (host_function *self, id_list headers, id_list references,
           const dfg_id *groups)
{
  unsigned clique = new_clique (self);
  if (!clique)
    return;
  bitmap_set_bit (self->own_cliques, int (clique));
  FOR_EACH_IN (header, headers)
    if (class loop *known = loop_with_header (self->blocks[header]))
      known->owned_clique = clique;
  for (uint32_t i = 0; i < references.count; i++)
    {
      const reference &described
          = self->code->references.items[references.items[i]];
      gimple *stmt = self->statements[described.statement];
      tree base
          = is_gimple_assign (stmt)
                ? get_base_address (self->references[references.items[i]])
                : NULL_TREE;
      if (!base || TREE_CODE (base) != MEM_REF)
        continue;
      note_change (stmt);
      MR_DEPENDENCE_CLIQUE (base) = clique;
      MR_DEPENDENCE_BASE (base) = groups[i] + 1;
    }
}
