/* A stand-in for libgomp that runs the iterations of a loop in a random order.

   Each region gets more threads than its loop has iterations, so the static
   schedule gives each at most one.  The threads are coroutines, which run one
   at a time up to the next barrier.  Unlike a real race, that shows a
   dependence every time.  */

#include <stdbool.h>
#include <stdlib.h>
#include <ucontext.h>

enum
{
  THREADS = 48,
  STACK_BYTES = 1 << 17
};

static ucontext_t scheduler, threads[THREADS];
static char stacks[THREADS][STACK_BYTES];
static bool is_done[THREADS];
/* By thread: how many regions it has entered inside the outermost.  */
static int depths[THREADS];
static int present = -1;
static void (*body) (void *);
static void *shared;

static bool
is_in_team (void)
{
  return present >= 0 && !depths[present];
}

static void
run_thread (void)
{
  body (shared);
  is_done[present] = true;
}

static void
shuffle (int order[THREADS])
{
  static unsigned state = 1;
  for (int i = 0; i < THREADS; i++)
    {
      state = state * 1103515245 + 12345;
      int other = (int)((state >> 16) % (unsigned)(i + 1));
      order[i] = order[other];
      order[other] = i;
    }
}

static void
run_team (void)
{
  int order[THREADS] = { 0 };
  for (int i = 0; i < THREADS; i++)
    {
      getcontext (&threads[i]);
      threads[i].uc_stack.ss_sp = stacks[i];
      threads[i].uc_stack.ss_size = STACK_BYTES;
      threads[i].uc_link = &scheduler;
      makecontext (&threads[i], run_thread, 0);
      is_done[i] = false;
    }
  while (!is_done[0])
    {
      shuffle (order);
      for (int i = 0; i < THREADS; i++)
        {
          present = order[i];
          swapcontext (&scheduler, &threads[present]);
        }
    }
  present = -1;
}

void
GOMP_parallel (void (*function) (void *), void *data, unsigned count,
               unsigned flags)
{
  (void)count;
  (void)flags;
  if (present >= 0)
    {
      depths[present]++;
      function (data);
      depths[present]--;
      return;
    }
  body = function;
  shared = data;
  run_team ();
}

void
GOMP_barrier (void)
{
  if (is_in_team ())
    swapcontext (&threads[present], &scheduler);
}

void
GOMP_atomic_start (void)
{
}

void
GOMP_atomic_end (void)
{
}

int
omp_get_num_threads (void)
{
  return is_in_team () ? THREADS : 1;
}

int
omp_get_thread_num (void)
{
  return is_in_team () ? present : 0;
}
