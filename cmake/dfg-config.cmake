# Fast debug builds with the dfg plugin for GCC.
#
#   find_package (dfg REQUIRED)
#   dfg_debug ([TARGETS target...] [LIBRARIES directory-or-target...])
#
# In the configuration Debug, this optimizes the library code in the C and C++
# of TARGETS, or else of all targets that are defined afterwards in this
# directory and below.  LIBRARIES are directories whose headers count as
# library code although they are no system headers; a target stands for its
# include directories.  Other compilers than GCC are left alone.
#
# The variable DFG_PLUGIN has the path of dfg.so.  By default that is looked for
# among the compiler's plugins.

if (CMAKE_VERSION VERSION_LESS 3.15)
  set (dfg_FOUND FALSE)
  set (dfg_NOT_FOUND_MESSAGE "dfg needs CMake 3.15 or later.")
  return ()
endif ()

foreach (dfg_language CXX C)
  if (CMAKE_${dfg_language}_COMPILER_ID STREQUAL GNU)
    execute_process (
      COMMAND "${CMAKE_${dfg_language}_COMPILER}" -print-file-name=plugin
      OUTPUT_VARIABLE dfg_plugins OUTPUT_STRIP_TRAILING_WHITESPACE)
    find_file (DFG_PLUGIN dfg.so PATHS "${dfg_plugins}" NO_DEFAULT_PATH
      NO_CMAKE_FIND_ROOT_PATH DOC "The dfg plugin for GCC")
    if (NOT EXISTS "${DFG_PLUGIN}")
      set (dfg_FOUND FALSE)
      set (dfg_NOT_FOUND_MESSAGE
        "There is no dfg.so in ${dfg_plugins}. Install it, or set DFG_PLUGIN.")
      return ()
    endif ()
  endif ()
endforeach ()

function (dfg_debug)
  cmake_parse_arguments (PARSE_ARGV 0 given "" "" "TARGETS;LIBRARIES")
  if (given_UNPARSED_ARGUMENTS)
    message (FATAL_ERROR "dfg_debug: '${given_UNPARSED_ARGUMENTS}' must follow"
      " TARGETS or LIBRARIES.")
  endif ()

  # By its whole path, so that ccache notices a new plugin.
  set (flags "-fplugin=${DFG_PLUGIN}" -fplugin-arg-dfg-debug)
  set (prefix -fplugin-arg-dfg-library=)
  foreach (library IN LISTS given_LIBRARIES)
    if (TARGET "${library}")
      set (paths "$<TARGET_PROPERTY:${library},INTERFACE_INCLUDE_DIRECTORIES>")
      # CMake gives those only once, so the list starts with a flag that is there
      # anyway, in case it has none.
      set (paths "-fplugin-arg-dfg-debug$<SEMICOLON>${paths}")
      list (APPEND flags "$<JOIN:${paths},$<SEMICOLON>${prefix}>")
    else ()
      get_filename_component (path "${library}" ABSOLUTE)
      if (NOT IS_DIRECTORY "${path}")
        message (FATAL_ERROR
          "dfg_debug: '${library}' is neither a target nor a directory.")
      endif ()
      list (APPEND flags "${prefix}${path}")
    endif ()
  endforeach ()

  set (is_gcc "$<OR:$<COMPILE_LANG_AND_ID:C,GNU>,$<COMPILE_LANG_AND_ID:CXX,GNU>>")
  list (TRANSFORM flags PREPEND "$<$<AND:$<CONFIG:Debug>,${is_gcc}>:")
  list (TRANSFORM flags APPEND ">")
  if (NOT given_TARGETS)
    add_compile_options (${flags})
  endif ()
  foreach (target IN LISTS given_TARGETS)
    target_compile_options ("${target}" PRIVATE ${flags})
  endforeach ()
endfunction ()
