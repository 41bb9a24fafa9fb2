/* Where statements and declarations stand in the source.  */

#include "plugin/expand/expansion.h"
#include "plugin/library/library.h"
#include "plugin/print/print.h"

/* The file that was being read at MAP, whatever #line has called it since.  A
   preprocessed file says by its markers where it has come from.  */
static const char *
path_of (const line_map_ordinary *map)
{
  const line_map_ordinary *first = line_table->info_ordinary.maps;
  if (!linemap_included_from (map))
    {
      const char *suffix = strrchr (main_input_filename, '.');
      bool is_preprocessed
          = suffix
            && (strcmp (suffix, ".i") == 0 || strcmp (suffix, ".ii") == 0);
      return is_preprocessed || lang_GNU_Fortran () ? map->to_file
                                                    : main_input_filename;
    }
  location_t includer = linemap_included_from (map);
  while (
      map > first
      && !(map->reason == LC_ENTER && linemap_included_from (map) == includer))
    map--;
  return map->to_file;
}

static position
position_at (location_t location, dfg_id instance)
{
  unsigned scope = 0;
  for (tree block = LOCATION_BLOCK (location);
       block && TREE_CODE (block) == BLOCK; block = BLOCK_SUPERCONTEXT (block))
    scope++;
  const line_map_ordinary *map = nullptr;
  location = linemap_resolve_location (line_table, LOCATION_LOCUS (location),
                                       LRK_MACRO_EXPANSION_POINT, &map);
  if (!map)
    return { nullptr, nullptr, 0, 0, instance, scope };
  expanded_location place = expand_location (location);
  return {
    place.file, path_of (map), place.line, place.column, instance, scope
  };
}

position
statement_position (host_function *self, dfg_id id)
{
  return position_at (gimple_location (self->statements[id]),
                      instance_of (self->expanded, self->statements[id]));
}

position
call_position (host_function *self, dfg_id instance)
{
  return position_at (self->expanded->instances[instance].call,
                      self->expanded->instances[instance].caller);
}

/* A class has constructors, which a private copy would run; and Fortran's
   structures are mostly descriptors.  An array of assumed size has no end.  */
static unsigned
flags_for_clauses (tree type)
{
  for (; TREE_CODE (type) == ARRAY_TYPE; type = TREE_TYPE (type))
    if (!TYPE_DOMAIN (type) || !TYPE_MAX_VALUE (TYPE_DOMAIN (type))
        || TYPE_STRING_FLAG (type))
      return 0;
  if (TREE_CODE (type) == INTEGER_TYPE || TREE_CODE (type) == BOOLEAN_TYPE
      || FLOAT_TYPE_P (type))
    return DECLARED_FOR_CLAUSES | DECLARED_NUMERIC;
  return AGGREGATE_TYPE_P (type) && (lang_GNU_CXX () || lang_GNU_Fortran ())
             ? 0
             : DECLARED_FOR_CLAUSES;
}

/* Of the iterators that are classes, only those of vectors and strings are
   known to have all the operators.  */
static bool
can_count (tree type)
{
  tree name = TREE_CODE (type) == RECORD_TYPE
                  ? TYPE_IDENTIFIER (TYPE_MAIN_VARIANT (type))
                  : NULL_TREE;
  return TREE_CODE (type) == INTEGER_TYPE || TREE_CODE (type) == POINTER_TYPE
         || (name
             && (id_equal (name, "__normal_iterator")
                 || id_equal (name, "__wrap_iter")));
}

static int64_t
element_size (tree type)
{
  return int_size_in_bytes (strip_array_types (type));
}

static declaration
declare (host_function *self, tree decl)
{
  if (!DECL_P (decl))
    return {};
  tree *object
      = self->expanded ? self->expanded->former_objects.get (decl) : nullptr;
  tree type = TREE_TYPE (object ? *object : decl);
  declaration found
      = { nullptr,
          position_at (DECL_SOURCE_LOCATION (object ? *object : decl),
                       instance_of (self->expanded, decl)),
          flags_for_clauses (type) | (object ? DECLARED_IN_MEMORY : 0)
              | (can_count (type) ? DECLARED_FOR_COUNTING : 0)
              | (TREE_CODE (type) == REFERENCE_TYPE && lang_GNU_CXX ()
                     ? DECLARED_REFERENCE
                     : 0),
          0, element_size (type) };
  unsigned *scope = self->expanded
                        ? self->expanded->scopes.get (object ? *object : decl)
                        : nullptr;
  found.position.scope
      = scope && !is_global_var (object ? *object : decl) ? *scope : 0;
  /* A static local is shared, but has no name outside its block.  */
  if (scope && *scope > 1 && is_global_var (object ? *object : decl))
    found.flags &= ~DECLARED_FOR_CLAUSES;
  if (DECL_NAME (decl) && !DECL_IGNORED_P (decl) && !DECL_ARTIFICIAL (decl))
    found.name = IDENTIFIER_POINTER (DECL_NAME (decl));
  /* gfortran has a variable of its own for the result of a function.  */
  static const char result_prefix[] = "__result_";
  if (lang_GNU_Fortran () && DECL_NAME (decl)
      && strncmp (IDENTIFIER_POINTER (DECL_NAME (decl)), result_prefix,
                  strlen (result_prefix))
             == 0)
    found.name
        = IDENTIFIER_POINTER (DECL_NAME (decl)) + strlen (result_prefix);
  if (VAR_P (decl) && DECL_THREAD_LOCAL_P (decl))
    found.flags = DECLARED_THREAD_LOCAL;
  if (tree *alias = self->expanded
                        ? self->expanded->aliases.get (object ? *object : decl)
                        : nullptr)
    {
      found.name = IDENTIFIER_POINTER (DECL_NAME (*alias));
      found.flags &= ~DECLARED_FOR_CLAUSES;
    }
  /* Its bare name may not be in scope.  */
  tree context = DECL_CONTEXT (object ? *object : decl);
  if (lang_GNU_CXX () && context
      && (TYPE_P (context)
          || (TREE_CODE (context) == NAMESPACE_DECL
              && context != DECL_CONTEXT (self->fun->decl))))
    found.flags &= ~DECLARED_FOR_CLAUSES;
  if (found.flags & DECLARED_REFERENCE)
    found.flags |= flags_for_clauses (TREE_TYPE (type)) & DECLARED_NUMERIC;
  if (POINTER_TYPE_P (type))
    found.pointee_size = MAX (int_size_in_bytes (TREE_TYPE (type)), 0);
  return found;
}

declaration
declare_variable (host_function *self, dfg_id id)
{
  return declare (self, self->variables[id]);
}

declaration
declare_object (host_function *self, dfg_id id)
{
  if (id <= ARGUMENT_OBJECT)
    return {};
  tree key = self->object_keys[id - ARGUMENT_OBJECT - 1];
  declaration found = declare (self, key);
  object_kind kind = self->objects[id - ARGUMENT_OBJECT - 1].kind;
  if (kind == OBJECT_DUMMY)
    {
      found.flags = flags_for_clauses (TREE_TYPE (TREE_TYPE (key)));
      found.element_size = element_size (TREE_TYPE (TREE_TYPE (key)));
    }
  else if (kind == OBJECT_RESTRICTED || kind == OBJECT_ALLOCATED)
    found.flags = 0;
  return found;
}

const definition_site *
list_hidden_callees (host_function *self, dfg_id id, uint32_t *count)
{
  *count = 0;
  gimple *stmt = self->statements[id];
  tree decl = is_gimple_call (stmt) ? gimple_call_fndecl (stmt) : NULL_TREE;
  cgraph_node *first = decl ? cgraph_node::get (decl) : nullptr;
  if (!first || !first->definition)
    return nullptr;
  auto_vec<cgraph_node *> nodes;
  hash_set<cgraph_node *> seen;
  auto reach = [&] (cgraph_node *node) {
    node = node->ultimate_alias_target ();
    if (node->has_gimple_body_p () && !seen.add (node))
      nodes.safe_push (node);
  };
  reach (first);
  for (unsigned i = 0; i < nodes.length (); i++)
    for (cgraph_edge *call = nodes[i]->callees; call; call = call->next_callee)
      reach (call->callee);

  definition_site *sites
      = NEW_ARRAY (&self->memory, definition_site, nodes.length ());
  for (cgraph_node *node : nodes)
    if (!is_library_code (node->decl) && !DECL_ARTIFICIAL (node->decl))
      sites[(*count)++] = {
        position_at (DECL_SOURCE_LOCATION (node->decl), 0),
        LOCATION_LINE (DECL_STRUCT_FUNCTION (node->decl)->function_end_locus)
      };
  return sites;
}

location_t
location_at (const char *file, int line, int column)
{
  unsigned count = LINEMAPS_ORDINARY_USED (line_table);
  for (unsigned i = count; i-- > 0;)
    {
      const line_map_ordinary *map = &line_table->info_ordinary.maps[i];
      if (!map->to_file || strcmp (map->to_file, file) != 0
          || int (map->to_line) > line)
        continue;
      location_t last = i + 1 < count ? map[1].start_location - 1
                                      : line_table->highest_location;
      if (int (SOURCE_LINE (map, last)) >= line)
        return linemap_position_for_line_and_column (line_table, map, line,
                                                     column);
    }
  return UNKNOWN_LOCATION;
}
