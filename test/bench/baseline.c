/*
 * The kernel's lane loop in C, as the practical limit: logistic loss, no L2 term, four runs of one seed, no traces.
 * It has the kernel's advantages too (the packed matrix, prefetching), and the compiler may use the widest vectors and
 * fused multiply-adds that the processor has. Compile it with INDEX_BYTES and VALUE_BYTES as in the kernel's variant.
 *
 *   baseline DATA EPOCHS STEP THETA1 THETA2 THETA3 THETA4
 *
 * DATA is a `struct header` and then the kernel's memory. It prints the seconds that the loop took, then ‖x‖² for
 * each run.
 */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

typedef double lanes __attribute__((vector_size(32)));
typedef int64_t bits __attribute__((vector_size(32)));
typedef struct { lanes u, g; } feature;

struct header { uint32_t rows, features, bytes, dictionary, row_addresses, targets; };

enum { STRIDE = INDEX_BYTES + VALUE_BYTES };

static inline uint32_t index_at(const char *entry) {
  uint32_t index = 0;
  memcpy(&index, entry, INDEX_BYTES);
  return index;
}

static inline double value_at(const char *entry, const char *dictionary) {
  double value = 1;
  uint16_t code;
  if (VALUE_BYTES == 8) memcpy(&value, entry + INDEX_BYTES, 8);
  if (VALUE_BYTES == 2) memcpy(&code, entry + INDEX_BYTES, 2), memcpy(&value, dictionary + code, 8);
  return value;
}

enum { WORDS = 624 };
static uint32_t twister[WORDS];

/* Advances MT19937 by one block, and keeps the outputs that randint(n) accepts. */
static int draw_rows(uint32_t n, uint32_t *rows) {
  uint32_t mask = UINT32_MAX >> __builtin_clz(n - 1);
  int count = 0;
  for (int i = 0; i < WORDS; i++) {
    uint32_t joined = (twister[i] & 0x80000000) | (twister[(i + 1) % WORDS] & 0x7fffffff);
    uint32_t word = twister[i] = twister[(i + 397) % WORDS] ^ (joined >> 1) ^ (-(joined & 1) & 0x9908b0df);
    word ^= word >> 11;
    word ^= (word << 7) & 0x9d2c5680;
    word ^= (word << 15) & 0xefc60000;
    rows[count] = (word ^ (word >> 18)) & mask;
    count += rows[count] < n;
  }
  return count;
}

static inline lanes choose(bits mask, lanes a, lanes b) { return (lanes)((mask & (bits)a) | (~mask & (bits)b)); }

static inline lanes clamped_exp(lanes t) {
  const lanes zero = {0};
  t = choose(t < -700, zero - 700, choose(t > 700, zero + 700, t));
  lanes rounded = t * 1.4426950408889634 + 0x1.8p52, k = rounded - 0x1.8p52;
  lanes r = t - k * 0.6931471803691238 - k * 1.9082149292705877e-10, r2 = r * r, r4 = r2 * r2;
  lanes low = (1.0 / 2 + r * (1.0 / 6)) * r2 + r;
  lanes middle = 1.0 / 24 + r * (1.0 / 120) + (1.0 / 720 + r * (1.0 / 5040)) * r2;
  lanes high = 1.0 / 40320 + r * (1.0 / 362880) + (1.0 / 3628800 + r * (1.0 / 39916800)) * r2 +
               (1.0 / 479001600 + r * (1.0 / 6227020800)) * r4;
  return (1 + (low + middle * r4 + high * (r4 * r4))) * (lanes)(((bits)rounded << 52) + (bits)(zero + 1));
}

static void *zeros(size_t bytes) { return memset(aligned_alloc(64, (bytes + 63) / 64 * 64), 0, bytes); }

static void *take(FILE *file, size_t bytes) {
  void *data = zeros(bytes);
  if (fread(data, 1, bytes, file) != bytes) exit(1);
  return data;
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec / 1e9;
}

int main(int argc, char **argv) {
  FILE *file = argc == 8 ? fopen(argv[1], "rb") : NULL;
  if (!file) return 1;
  const struct header *header = take(file, sizeof(struct header));
  const uint32_t n = header->rows, features = header->features;
  const char *memory = take(file, header->bytes), *dictionary = memory + header->dictionary;
  const uint32_t *row_addresses = (const uint32_t *)(memory + header->row_addresses);
  const double *targets = (const double *)(memory + header->targets);
  const int epochs = atoi(argv[2]);
  const double step = atof(argv[3]), share = 1.0 / n;
  const lanes theta = {atof(argv[4]), atof(argv[5]), atof(argv[6]), atof(argv[7])}, zero = {0};
  feature *state = zeros(features * sizeof(feature));
  lanes *table = zeros(n * sizeof(lanes));
  uint32_t rows[WORDS];
  int drawn = 0, used = 0;
  for (int i = 1; i < WORDS; i++) twister[i] = 1812433253 * (twister[i - 1] ^ (twister[i - 1] >> 30)) + i;

  const double start = now();
  for (int epoch = 0; epoch < epochs; epoch++) {
    double beta = 0;
    for (uint32_t iteration = 0; iteration < n; iteration++) {
      if (used == drawn) drawn = draw_rows(n, rows), used = 0;
      const uint32_t i = rows[used++], ahead = rows[used + 1 < drawn ? used + 1 : used - 1];
      for (uint32_t line = row_addresses[ahead] & -64; line < row_addresses[ahead + 1]; line += 64)
        __builtin_prefetch(memory + line);
      __builtin_prefetch(&table[ahead]);
      __builtin_prefetch(&targets[ahead]);

      const char *first = memory + row_addresses[i], *end = memory + row_addresses[i + 1];
      const char *run = VALUE_BYTES == 2 ? first + STRIDE : first;
      const char *rest = VALUE_BYTES == 2 ? run + index_at(first) * INDEX_BYTES : VALUE_BYTES ? first : end;
      const double shared = VALUE_BYTES == 2 ? value_at(first, dictionary) : 1;
      lanes au = zero, ag = zero;
      for (const char *entry = run; entry < rest; entry += INDEX_BYTES)
        au += state[index_at(entry)].u, ag += state[index_at(entry)].g;
      au *= shared, ag *= shared;
      for (const char *entry = rest; VALUE_BYTES && entry < end; entry += STRIDE) {
        au += value_at(entry, dictionary) * state[index_at(entry)].u;
        ag += value_at(entry, dictionary) * state[index_at(entry)].g;
      }
      const lanes slope = -targets[i] / (1 + clamped_exp(targets[i] * (au - beta * ag)));
      beta += step;
      const lanes delta = (slope - table[i]) * share, push = (beta - step * theta) * delta;
      table[i] = slope;
      for (const char *entry = run; entry < rest; entry += INDEX_BYTES) {
        feature *target = &state[index_at(entry)];
        target->u += shared * push;
        target->g += shared * delta;
      }
      for (const char *entry = rest; VALUE_BYTES && entry < end; entry += STRIDE) {
        feature *target = &state[index_at(entry)];
        const double a = value_at(entry, dictionary);
        target->u += a * push;
        target->g += a * delta;
      }
    }
    for (uint32_t f = 0; f < features; f++) state[f].u -= beta * state[f].g;
  }
  printf("%.9f", now() - start);

  lanes squared = zero;
  for (uint32_t f = 0; f < features; f++) squared += state[f].u * state[f].u;
  for (int lane = 0; lane < 4; lane++) printf(" %.17g", squared[lane]);
  return 0;
}
