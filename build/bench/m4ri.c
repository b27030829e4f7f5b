/* Prints the seconds that M4RI takes to reduce random matrices, as dense/main.go does for ours.
   It has two methods; the faster counts. Usage: m4ri SIZE RUNS */
#include <m4ri/m4ri.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static double now(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return t.tv_sec + t.tv_nsec / 1e9;
}

int main(int argc, char **argv) {
  if (argc != 3) return 1;
  const int size = atoi(argv[1]), runs = atoi(argv[2]), fully = 1, choose_k = 0;
  for (int run = 0; run < runs; run++) {
    mzd_t *a = mzd_init(size, size);
    mzd_randomize(a);
    mzd_t *b = mzd_copy(NULL, a);
    const double start = now();
    mzd_echelonize(a, fully);
    const double middle = now();
    mzd_echelonize_m4ri(b, fully, choose_k);
    const double first = middle - start, second = now() - middle;
    printf("%f\n", first < second ? first : second);
    mzd_free(a);
    mzd_free(b);
  }
  return 0;
}
