/* SUNDIALS CVODE (6 or 7) with its root finding. `session.ts` describes the requests that it answers. */
#include <cvode/cvode.h>
#include <math.h>
#include <nvector/nvector_serial.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunnonlinsol/sunnonlinsol_fixedpoint.h>
#include <time.h>

typedef enum { NONE, RESTART, HALT } Effect;
typedef void Formulas(double t, const double *x, double *out);
typedef struct {
  int size, guards;
  double until;
  const double *start, *sizes;
  Formulas *flow, *margins;
  Effect (*jump)(int guard, double *x);
  Formulas *jacobian;
} System;

#include "systems.h"

static const System *current = systems;
static double *events;
static int eventCount;

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

static int flow(double t, N_Vector x, N_Vector out, void *unused) {
  current->flow(t, NV_DATA_S(x), NV_DATA_S(out));
  return 0;
}

static int margins(double t, N_Vector x, double *out, void *unused) {
  current->margins(t, NV_DATA_S(x), out);
  return 0;
}

static int jacobian(double t, N_Vector x, N_Vector f, SUNMatrix out, void *unused, N_Vector a, N_Vector b, N_Vector c) {
  current->jacobian(t, NV_DATA_S(x), SM_DATA_D(out));
  return 0;
}

/* Returns the worst relative error of an event: infinite if one is lost, and NaN if the run is too slow. */
static double run(void *solver, N_Vector state, int *found, double accuracy, double budget) {
  double worst = 0, began = isfinite(budget) ? now() : 0, *x = NV_DATA_S(state);
  int seen = 0;
  for (current = systems; current < systems + sizeof systems / sizeof *systems; current++) {
    memset(location, 0, sizeof location);
    memcpy(x, current->start, current->size * sizeof(double));
    Effect effect = RESTART;
    for (double t = 0; effect != HALT;) {
      if (effect == RESTART) CVodeReInit(solver, t, state);
      effect = NONE;
      int flag = CVode(solver, current->until, state, &t, CV_NORMAL);
      if (isfinite(budget) && now() - began > budget) return NAN;
      if (flag == CV_SUCCESS) break;
      if (flag == CV_TOO_MUCH_WORK) continue;
      if (flag != CV_ROOT_RETURN) return INFINITY;
      CVodeGetRootInfo(solver, found);
      for (int guard = 0; guard < current->guards; guard++) {
        if (!found[guard]) continue;
        if (seen == eventCount) return INFINITY;
        worst = fmax(worst, fabs(t / events[seen++] - 1));
        if (worst > accuracy) return worst;
        effect = current->jump(guard, x);
      }
    }
  }
  return seen == eventCount ? worst : INFINITY;
}

/* The first run's time includes setting the solver up. Later runs reuse it. */
static void answer(const char *method, double tolerance, double maxStep, double accuracy, double budget, double span) {
  double began = now();
  const System *first = current = systems;
  SUNContext context;
  SUNContext_Create(0, &context);
  N_Vector state = N_VNew_Serial(first->size, context), absolute = N_VClone(state);
  for (int i = 0; i < first->size; i++) {
    NV_Ith_S(state, i) = first->start[i];
    NV_Ith_S(absolute, i) = tolerance * first->sizes[i];
  }
  void *solver = CVodeCreate(strstr(method, "Adams") ? CV_ADAMS : CV_BDF, context);
  CVodeInit(solver, flow, 0, state);
  CVodeSVtolerances(solver, tolerance, absolute);
  CVodeSetMaxNumSteps(solver, 2000);
  if (isfinite(maxStep)) CVodeSetMaxStep(solver, maxStep);
  SUNMatrix matrix = NULL;
  SUNLinearSolver linear = NULL;
  SUNNonlinearSolver iteration = NULL;
  if (strstr(method, "Newton")) {
    matrix = SUNDenseMatrix(first->size, first->size, context);
    CVodeSetLinearSolver(solver, linear = SUNLinSol_Dense(state, matrix, context), matrix);
    if (first->jacobian) CVodeSetJacFn(solver, jacobian);
  } else {
    CVodeSetNonlinearSolver(solver, iteration = SUNNonlinSol_FixedPoint(state, 0, context));
  }
  int found[first->guards];
  for (int guard = 0; guard < first->guards; guard++) found[guard] = 1;
  CVodeRootInit(solver, first->guards, margins);
  CVodeSetRootDirection(solver, found);
  CVodeSetNoInactiveRootWarn(solver);

  double error = run(solver, state, found, accuracy, budget), once = now() - began, best = once;
  while (error <= accuracy && now() - began < span) {
    double start = now();
    error = fmax(error, run(solver, state, found, accuracy, INFINITY));
    best = fmin(best, now() - start);
  }
  printf("%g %g %g\n", error, once, best);
  fflush(stdout);
  CVodeFree(&solver);
  SUNNonlinSolFree(iteration);
  SUNLinSolFree(linear);
  SUNMatDestroy(matrix);
  N_VDestroy(state);
  N_VDestroy(absolute);
  SUNContext_Free(&context);
}

int main(int count, char **arguments) {
  FILE *file = fopen(arguments[2], "rb");
  if (!file) return 1;
  fseek(file, 0, SEEK_END);
  events = malloc(ftell(file));
  size_t length = ftell(file) / sizeof(double);
  rewind(file);
  eventCount = fread(events, sizeof(double), length, file);
  char method[64];
  double tolerance, maxStep, accuracy, budget, span;
  while (scanf("%63s %lf %lf %lf %lf %lf", method, &tolerance, &maxStep, &accuracy, &budget, &span) == 6) {
    answer(method, tolerance, maxStep, accuracy, budget, span);
  }
  return 0;
}
