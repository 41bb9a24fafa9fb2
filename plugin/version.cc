/* Refusing a compiler that the plugin was not built for.

   This runs in any GCC, so it calls only what all of them have.  The link
   leaves GCC's other symbols weak.  */

#include "plugin/pass.h"

#include "plugin-version.h"

static void
refuse (const char *what, const char *built, int built_length,
        const char *running, int running_length)
{
  const char *driver = getenv ("COLLECT_GCC");
  error ("dfg: built for another compiler: the plugin has %s %<%.*s%>, but "
         "this compiler has %<%.*s%>; rebuild it with %<make GCC=%s%>",
         what, built_length, built, running_length, running,
         driver ? driver : "COMPILER");
}

/* Move *TEXT to its next word, and return the length of that, less any
   directory that it names.  Set *REST to what follows the word.

   Conda and Spack rewrite those directories when they install a compiler, in
   its headers or its programs but not always in both, and none of them changes
   what a plugin sees.  A directory may have spaces in it, so it goes on up to
   the next option.  */
static int
next_argument (const char **text, const char **rest)
{
  *text += strspn (*text, " ");
  size_t length = strcspn (*text, " /");
  *rest = *text + length;
  if (**rest == '/')
    *rest = strstr (*rest, " -") ? strstr (*rest, " -") : strchr (*rest, '\0');
  return int (length);
}

static bool
is_configured_alike (const char *built, const char *running)
{
  while (*built || *running)
    {
      const char *built_rest, *running_rest;
      int built_length = next_argument (&built, &built_rest);
      int running_length = next_argument (&running, &running_rest);
      if (built_length != running_length
          || strncmp (built, running, built_length) != 0)
        {
          refuse ("the configure argument", built, built_length, running,
                  running_length);
          return false;
        }
      built = built_rest;
      running = running_rest;
    }
  return true;
}

bool
is_built_for (const plugin_gcc_version *running)
{
  const struct
  {
    const char *name, *built, *running;
  } fields[] = {
    { "version", gcc_version.basever, running->basever },
    { "date stamp", gcc_version.datestamp, running->datestamp },
    { "development phase", gcc_version.devphase, running->devphase },
    { "revision", gcc_version.revision, running->revision },
  };
  for (const auto &field : fields)
    if (strcmp (field.built, field.running) != 0)
      {
        refuse (field.name, field.built, int (strlen (field.built)),
                field.running, int (strlen (field.running)));
        return false;
      }
  return is_configured_alike (gcc_version.configuration_arguments,
                              running->configuration_arguments);
}
