/* Writing the statements of a new nest.

   A statement is repeated with the very variables that it had, for lanes run
   one after the other.  Only an expanded scalar must survive the other lanes,
   so it is fetched from its lane's copy before a piece, and put back after it.
   Affine addresses, and values that were computed from counters, are computed
   afresh from the new counts.  */

#include "passes/edit/duplication.h"
#include "passes/nests/writer.h"

static struct operand
write_term (struct nest_writer *writer, struct term term)
{
  struct emitter *emitter = writer->emitter;
  dfg_id item = item_of_loop (writer->nest, term.loop);
  struct operand product
      = item == NO_ID ? invariant_of (&writer->guard, writer->nest, term)
                      : writer->counts[item];
  if (item != NO_ID && term.symbol != NO_ID)
    product = emit (emitter, ARITHMETIC_MULTIPLY, product,
                    invariant_of (&writer->guard, writer->nest, term));
  return term.factor == 1 ? product
                          : emit (emitter, ARITHMETIC_MULTIPLY, product,
                                  emit_number (emitter, term.factor));
}

/* Terms that change later are added later, so that the host can move the first
   part of the sum out of the inner loops.  */
static uint32_t
rank_of (const struct nest_writer *writer, const struct term *term)
{
  dfg_id item = item_of_loop (writer->nest, term->loop);
  if (item == NO_ID)
    return 0;
  enum role role = writer->schedule->placings[item].role;
  return role == ROLE_TILE || role == ROLE_WIDE
             ? MAX_NEST_DEPTH + role
             : 1 + item_at (writer->nest, item)->depth;
}

/* FORM in the present jammed lane, where the count is that of the first.  */
static struct affine
in_lane (const struct nest_writer *writer, const struct affine *form)
{
  struct affine moved = *form;
  if (writer->jam_lane)
    {
      struct affine stride = stride_in_item (writer->nest, *form, writer->jam);
      affine_add (&moved, &stride, writer->jam_lane);
    }
  return moved;
}

static struct operand
write_sum (struct nest_writer *writer, const struct affine *form)
{
  struct operand sum = emit_number (writer->emitter, form->constant);
  for (uint32_t rank = 0; rank <= MAX_NEST_DEPTH + ROLE_WIDE; rank++)
    for (uint32_t i = 0; i < form->count; i++)
      if (rank_of (writer, &form->terms[i]) == rank)
        sum = emit (writer->emitter, ARITHMETIC_ADD,
                    write_term (writer, form->terms[i]), sum);
  return sum;
}

/* FORM in the present lane, but for its constant, which goes to *CONSTANT.  */
static struct operand
write_terms (struct nest_writer *writer, struct affine form, bool is_pointer,
             int64_t *constant)
{
  struct affine moved = in_lane (writer, &form);
  /* With too many terms for one form, the lane is added apart.  */
  struct affine lane = affine_constant (0);
  if (!moved.valid)
    {
      struct affine stride = stride_in_item (writer->nest, form, writer->jam);
      affine_add (&lane, &stride, writer->jam_lane);
      dfg_assert (lane.valid);
      moved = form;
    }
  *constant = moved.constant;
  moved.constant = 0;
  for (uint32_t i = 0; i < writer->known.count && is_pointer && !lane.count;
       i++)
    if (affine_equal (&writer->known.items[i].form, &moved))
      return writer->known.items[i].operand;

  struct affine offset = moved;
  struct term base = is_pointer
                         ? take_base (writer->nest->tester->symbolic, &offset)
                         : (struct term){ 0 };
  struct operand result = write_sum (writer, &offset);
  if (lane.count)
    result = emit (writer->emitter, ARITHMETIC_ADD, result,
                   write_sum (writer, &lane));
  if (!is_pointer)
    return result;
  result = variable_operand (
      edit_offset (writer->function, writer->emitter->edge,
                   invariant_of (&writer->guard, writer->nest, base), result));
  if (!lane.count)
    PUSH (writer->function->scratch, writer->known,
          (struct known_form){ moved, result });
  return result;
}

struct operand
write_form (struct nest_writer *writer, const struct affine *form)
{
  int64_t constant;
  struct operand terms = write_terms (writer, *form, false, &constant);
  return emit (writer->emitter, ARITHMETIC_ADD, terms,
               emit_number (writer->emitter, constant));
}

/* A new variable like VARIABLE, with the value of FORM.  */
static struct operand
write_value (struct nest_writer *writer, dfg_id variable,
             const struct affine *form)
{
  struct dfg_function *function = writer->function;
  struct operand value;
  if (variable_has (&function->model, variable, VARIABLE_POINTER))
    {
      int64_t constant;
      value = write_terms (writer, *form, true, &constant);
      value = variable_operand (
          edit_offset (function, writer->emitter->edge, value,
                       emit_number (writer->emitter, constant)));
    }
  else
    value = write_form (writer, form);
  dfg_id copy = edit_new_shadow (function, variable);
  edit_insert_copy (function, writer->emitter->edge, copy, value);
  return variable_operand (copy);
}

/* Each array is a group of its own.  An access that may meet another array is
   in none, and gets zero.  */
static unsigned
group_of (const struct nest_writer *writer, const struct nest_access *access)
{
  const struct nest *nest = writer->nest;
  const struct nest_dependences *dependences = writer->schedule->dependences;
  for (uint32_t i = 0; i < dependences->list.count; i++)
    {
      const dfg_id *ends = dependences->list.items[i].accesses;
      if (ends[0] != NO_ID
          && nest->accesses.items[ends[0]].base.symbol
                 != nest->accesses.items[ends[1]].base.symbol
          && (nest->accesses.items + ends[0] == access
              || nest->accesses.items + ends[1] == access))
        return 0;
    }
  unsigned first = 0;
  while (nest->accesses.items[first].base.symbol != access->base.symbol)
    first++;
  return first + 1;
}

dfg_id
write_statement (struct nest_writer *writer, dfg_id id,
                 const struct operand *stored)
{
  struct dfg_function *function = writer->function;
  const struct statement *statement = statement_at (&function->model, id);
  struct id_range uses = operand_uses (&function->model, statement);
  struct operand *operands
      = NEW_ARRAY (function->scratch, struct operand, uses.end - uses.first);
  FOR_EACH_ID (use, uses)
    {
      const struct affine *form = serves_address (writer->nest, use) || stored
                                      ? NULL
                                      : counted_form (writer->nest, use);
      operands[use - uses.first]
          = form ? write_value (writer, used_variable (&function->model, use),
                                form)
                 : function->model.uses.items[use].operand;
    }
  if (stored)
    operands[uses.end - uses.first - 1] = *stored;
  struct new_address address = { .pointer = NO_ID };
  const struct nest_access *access
      = statement->references.first < statement->references.end
            ? access_of (writer->nest, statement->references.first)
            : NULL;
  const dfg_id *lanes
      = access ? writer->accumulators[access - writer->nest->accesses.items]
               : NULL;
  if (lanes)
    {
      dfg_id sum = lanes[writer->jam_lane];
      edit_insert_copy (
          function, writer->emitter->edge,
          access->writes ? sum : assigned_variable (&function->model, id),
          access->writes ? operands[uses.end - uses.first - 1]
                         : variable_operand (sum));
      return NO_ID;
    }
  if (access && access->access.address.valid)
    {
      address.pointer
          = write_terms (writer, access->access.address, true, &address.offset)
                .variable;
      address.group = writer->clique ? group_of (writer, access) : 0;
      address.clique = address.group ? writer->clique : 0;
    }
  return edit_repeat (function, writer->emitter->edge, id, operands, &address);
}

/* Write the branch that ends BLOCK, and set the PATHS of its edges.  Like all
   paths, both lead on to where the present one does.  */
static void
write_branch (struct nest_writer *writer, dfg_id block, dfg_id *paths)
{
  struct dfg_function *function = writer->function;
  dfg_id holds
      = write_statement (writer, block_branch (&function->model, block), NULL);
  dfg_id edge = writer->emitter->edge;
  dfg_id onward = edit_split_edge (function, edge);
  dfg_id if_false = edit_split_edge (function, edge);
  dfg_id if_true = edit_guard (function, edge, holds, edge);
  edit_redirect (function, if_true, onward);
  FOR_EACH_IN (out, edges_out (&function->cfg, block))
    paths[out] = function->cfg.edges.items[out].if_false ? if_false : if_true;
}

/* Go on from where the PATHS into BLOCK meet.  */
static void
join_paths (struct nest_writer *writer, dfg_id block, const dfg_id *paths)
{
  struct id_list edges = edges_in (&writer->function->cfg, block);
  dfg_id first = paths[edges.items[0]];
  writer->emitter->edge = edit_split_edge (writer->function, first);
  for (uint32_t i = 1; i < edges.count; i++)
    edit_redirect (writer->function, paths[edges.items[i]], first);
}

/* What is computed in one arm is not known in the other, nor afterwards.  */
static void
write_conditional (struct nest_writer *writer, const struct item *item)
{
  const struct dfg_function *function = writer->function;
  const struct cfg *cfg = &function->cfg;
  dfg_id *paths = new_id_map (function->scratch, cfg->edges.count);
  dfg_id start
      = statement_at (&function->model, item->statements.items[0])->block;
  write_branch (writer, start, paths);
  uint32_t known = writer->known.count;
  FOR_EACH_IN (block, item->blocks)
    {
      join_paths (writer, block, paths);
      dfg_id branch = block_branch (&function->model, block);
      FOR_EACH_IN (id, item->statements)
        if (statement_at (&function->model, id)->block == block
            && id != branch)
          write_statement (writer, id, NULL);
      if (branch != NO_ID)
        write_branch (writer, block, paths);
      else
        paths[edges_out (cfg, block).items[0]] = writer->emitter->edge;
      writer->known.count = known;
    }
  join_paths (
      writer,
      arc_block (cfg, function->regions.next_in_chain[body_arc (cfg, start)]),
      paths);
}

static dfg_id
first_in_piece (const struct nest_writer *writer, id_vector items,
                dfg_id piece)
{
  FOR_EACH_IN (item, items)
    if (is_in_piece (writer->schedule, item, piece))
      return item;
  return NO_ID;
}

/* Whether PIECE may read, or leave as it is, the value that SCALAR has before.
 */
static bool
needs_old_value (const struct nest_writer *writer, const struct scalar *scalar,
                 dfg_id piece)
{
  dfg_id reader = first_in_piece (writer, scalar->readers, piece);
  dfg_id assigner = first_in_piece (writer, scalar->writers, piece);
  return assigner == NO_ID ? reader != NO_ID
                           : reader <= assigner
                                 || item_at (writer->nest, assigner)->kind
                                        == ITEM_CONDITIONAL;
}

/* Fetch the expanded scalars of PIECE, or else put them back: those that have
   a copy for each jammed lane if BY_LANE, and otherwise the rest.  */
static void
move_scalars (struct nest_writer *writer, dfg_id piece, bool by_lane,
              bool puts_back)
{
  struct dfg_function *function = writer->function;
  const struct schedule *schedule = writer->schedule;
  dfg_id wide = loop_in_role (schedule, item_at (writer->nest, piece)->parent,
                              ROLE_WIDE);
  for (uint32_t i = 0; i < writer->nest->scalars.count; i++)
    {
      const struct scalar *scalar = &writer->nest->scalars.items[i];
      bool is_wide = is_expanded (schedule, scalar, wide);
      if (is_expanded (schedule, scalar, writer->jam) != by_lane
          || (!by_lane && !is_wide)
          || !(puts_back
                   ? first_in_piece (writer, scalar->writers, piece) != NO_ID
                   : needs_old_value (writer, scalar, piece)))
        continue;
      dfg_id owner = is_wide ? owner_of_lanes (schedule, i, wide) : i;
      dfg_id *copy = &writer->copies[owner][by_lane ? writer->jam_lane : 0];
      if (*copy == NO_ID)
        *copy = is_wide ? edit_new_array (function, scalar->variable,
                                          schedule->placings[wide].width)
                        : edit_new_shadow (function, scalar->variable);
      if (is_wide)
        edit_move_element (function, writer->emitter->edge, scalar->variable,
                           *copy, writer->wide_lane.variable, puts_back);
      else
        edit_insert_copy (
            function, writer->emitter->edge,
            puts_back ? *copy : scalar->variable,
            variable_operand (puts_back ? scalar->variable : *copy));
    }
}

void
write_piece (struct nest_writer *writer, dfg_id piece)
{
  id_vector items = list_piece (writer->schedule, piece);
  writer->known.count = 0;
  move_scalars (writer, piece, false, false);
  FOR_EACH_ID (lane, writer->jam_lanes)
    {
      writer->jam_lane = lane;
      move_scalars (writer, piece, true, false);
      FOR_EACH_IN (id, items)
        if (item_at (writer->nest, id)->kind == ITEM_CONDITIONAL)
          write_conditional (writer, item_at (writer->nest, id));
        else
          write_statement (
              writer, item_at (writer->nest, id)->statements.items[0], NULL);
      move_scalars (writer, piece, true, true);
    }
  writer->jam_lane = writer->jam_lanes.first;
  move_scalars (writer, piece, false, true);
}
