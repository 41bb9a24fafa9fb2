/* GCC as the host of the core; see graph/ir/host.h.  */

#include "plugin/debug/debug.h"
#include "plugin/edit/edit.h"
#include "plugin/fold/fold.h"
#include "plugin/import/import.h"
#include "plugin/late/late.h"
#include "plugin/pass.h"
#include "plugin/print/print.h"
#include "plugin/run/run.h"

static const describe_hooks gcc_describe = {
  .cfg = describe_cfg,
  .code = describe_code,
  .path = describe_path,
  .may_alias = may_alias_by_type,
  .may_meet = may_meet,
  .loop_flags = loop_flags,
  .accumulation = find_accumulation,
  .is_named = is_named,
};

static const fold_hooks gcc_fold = {
  .fold = fold_statement,
  .decide = decide_branch,
  .learn = learn_constant,
  .infer = infer_range,
  .join = join_ranges,
  .read_part = read_part,
  .integer = integer_of,
  .make_integer = make_integer,
  .address_of = address_of,
  .start_run = start_run,
};

static const print_hooks gcc_print = {
  .text = print_id,
  .line = statement_line,
  .column = statement_column,
  .source_line = source_line,
  .remark = emit_remark,
  .note = inform_user,
  .listing = list_lines,
  .error = emit_error,
  .position = statement_position,
  .call_position = call_position,
  .variable_declaration = declare_variable,
  .object_declaration = declare_object,
  .hidden_callees = list_hidden_callees,
};

static const edit_hooks gcc_edit = {
  .can_substitute = can_substitute,
  .can_fold_address = can_fold_address,
  .substitute = substitute_use,
  .make_copy = make_copy,
  .save = save_result,
  .rename = rename_variable,
  .fold_address = fold_address,
  .remove = remove_statement,
  .new_temporary = new_temporary,
  .new_shadow = new_shadow,
  .insert = insert_on_edge,
  .insert_copy = insert_copy,
  .compute = compute_on_edge,
  .move = move_statement,
  .resolve_branch = resolve_branch,
  .replace_test = replace_test,
  .split_branch = split_branch,
  .copy_blocks = copy_blocks,
  .split_edge = split_edge_id,
  .guard = add_guard,
  .redirect = redirect_like,
  .mark_fallback = mark_fallback,
  .move_header = move_header,
  .set_apart = set_apart,
  .repeat = repeat_statement,
  .offset = offset_pointer,
  .new_array = new_array,
  .move_element = move_element,
  .new_clique = new_clique,
  .new_loop = new_loop,
  .keep_variables = write_variables_through,
  .forget = forget_variable,
  .excuse = excuse_use,
  .unseal = leave_ssa_form,
  .commit = commit_edits,
  .verify = verify_function,
};

const host gcc_host = { &gcc_describe, &gcc_fold, &gcc_print, &gcc_edit };
