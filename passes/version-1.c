/* Running a pass that finds the graphs in its job.  The model and the DFG are
   snapshots made of pointers, so a shallow copy of them is as good as the
   original, until the next commit.  */

#include "passes/version-1.h"

#define DEFINE_HOOK(name, successor) .name = successor,
static const struct version_1_host host = { VERSION_1_HOOKS (DEFINE_HOOK) };

void
run_with_version_1 (struct job *job, void (*run) (struct job *))
{
  job->host = &host;
  job->model = job->function->model;
  job->dfg = job->function->dfg;
  run (job);
  arena_release (&job->scratch);
}
