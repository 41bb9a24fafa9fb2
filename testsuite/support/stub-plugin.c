/* A plugin that takes any arguments and does nothing, for check-controls.  It
   fails to load unless STATUS is zero.  */

int plugin_is_GPL_compatible;

int
plugin_init (void *arguments, void *version)
{
  return STATUS;
}
