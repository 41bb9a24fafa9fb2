/* Telling library code from the user's.

   It goes by the file in which a definition stands.  So an instance of
   std::sort is library code whatever it sorts, and the comparator that it
   calls is not.  A function that a macro defines, as a test framework's do,
   belongs to the file that uses the macro.  */

#include "plugin/library/library.h"

/* Without symbolic links, and each with a slash at its end.  */
static auto_vec<char *> directories;

void
find_library_directories (const settings *chosen)
{
  for (uint32_t i = 0; i < chosen->libraries.count; i++)
    {
      const char *given = chosen->libraries.items[i];
      struct stat status;
      /* That is no error, since a distributed build has no headers at all on
         the machine that compiles.  */
      if (stat (given, &status) != 0 || !S_ISDIR (status.st_mode))
        inform (UNKNOWN_LOCATION, "dfg: %<library=%s%> is not a directory",
                given);
      char *path = lrealpath (given);
      bool has_slash = IS_DIR_SEPARATOR (path[strlen (path) - 1]);
      directories.safe_push (concat (path, has_slash ? "" : "/", nullptr));
      free (path);
    }
}

static bool
is_in_library_directory (const char *file)
{
  static hash_map<nofree_string_hash, bool> known;
  bool has_entry;
  bool &answer = known.get_or_insert (file, &has_entry);
  if (has_entry)
    return answer;
  /* The header itself may be a link into some store of files.  */
  char *folder = xstrndup (file, lbasename (file) - file);
  char *real_folder = lrealpath (*folder ? folder : ".");
  char *paths[] = { lrealpath (file), concat (real_folder, "/", nullptr) };
  answer = false;
  for (char *path : paths)
    {
      for (const char *directory : directories)
        answer |= strncmp (path, directory, strlen (directory)) == 0;
      free (path);
    }
  free (real_folder);
  free (folder);
  return answer;
}

/* In preprocessed source, what a system macro expands to is marked as part of
   a system header, though under the name of the user's file.  But that does
   not last to the end of the file.  */
static bool
ends_as_system_header (const char *file)
{
  static hash_map<nofree_string_hash, bool> endings;
  if (endings.is_empty ())
    for (unsigned i = 0; i < LINEMAPS_ORDINARY_USED (line_table); i++)
      {
        const line_map_ordinary *map = &line_table->info_ordinary.maps[i];
        if (map->to_file)
          endings.put (map->to_file, map->sysp);
      }
  const bool *known = endings.get (file);
  return (!known || *known) && strcmp (file, main_input_filename) != 0;
}

static bool
is_library_location (location_t location)
{
  expanded_location place = expand_location (location);
  return place.file && LOCATION_LOCUS (location) > BUILTINS_LOCATION
         && ((place.sysp && ends_as_system_header (place.file))
             || (!directories.is_empty ()
                 && is_in_library_directory (place.file)));
}

/* A header may begin a function and leave its body to the user.  Fortran has
   no libraries in headers.  */
bool
is_library_code (tree decl)
{
  function *body = TREE_CODE (decl) == FUNCTION_DECL
                       ? DECL_STRUCT_FUNCTION (decl)
                       : nullptr;
  return !lang_GNU_Fortran ()
         && is_library_location (DECL_SOURCE_LOCATION (decl))
         && (!body || body->function_end_locus == UNKNOWN_LOCATION
             || DECL_ARTIFICIAL (decl)
             || is_library_location (body->function_end_locus));
}

/* What is always inlined into the user's code counts as part of that.  */
static bool
has_user_caller (cgraph_node *node, void *visited)
{
  if (static_cast<hash_set<cgraph_node *> *> (visited)->add (node))
    return false;
  for (cgraph_edge *call = node->callers; call; call = call->next_caller)
    if (!is_library_code (call->caller->decl)
        || (DECL_DISREGARD_INLINE_LIMITS (call->caller->decl)
            && call->caller->call_for_symbol_and_aliases (has_user_caller,
                                                          visited, true)))
      return true;
  return false;
}

bool
is_called_by_user (cgraph_node *node)
{
  hash_set<cgraph_node *> visited;
  return node->call_for_symbol_and_aliases (has_user_caller, &visited, true);
}
