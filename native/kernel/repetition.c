#include "kernel.h"

enum { PERIOD = 16, PAIRS = 6, MOST_BLOCKS = 192 };

// As _mm256_hadd_ps, which AMD's processors take longer over.
AVX2 static inline __m256 addNeighbours(__m256 a, __m256 b) {
  return _mm256_shuffle_ps(a, b, _MM_SHUFFLE(2, 0, 2, 0)) +
         _mm256_shuffle_ps(a, b, _MM_SHUFFLE(3, 1, 3, 1));
}

// The sums of eight blocks, from each block's eight sums of two neighbours.
AVX2 static inline __m256 sumBlocks(const __m256 pairs[LANES]) {
  __m256 halves[2];
  for (int k = 0; k < 2; k++) {
    __m256 early = addNeighbours(pairs[2 * k], pairs[2 * k + 1]);
    __m256 late = addNeighbours(pairs[2 * k + 4], pairs[2 * k + 5]);
    halves[k] =
        _mm256_permute2f128_ps(early, late, 0x20) + _mm256_permute2f128_ps(early, late, 0x31);
  }
  return addNeighbours(halves[0], halves[1]);
}

enum { SUM_I, SUM_Q, ENERGY, PRODUCT_RE, PRODUCT_IM, SUMS };

// Repetition.sum. The first block has none before it, and its products mean nothing.
AVX2 static void sum(const float* i, const float* q, int blocks, float into[SUMS][MOST_BLOCKS]) {
  __m256 beforeI[2] = {0};
  __m256 beforeQ[2] = {0};
  for (int first = 0; first < blocks; first += LANES) {
    __m256 pairs[SUMS][LANES];
    for (int b = 0; b < LANES; b++) {
      __m256 terms[SUMS][2];
      for (int half = 0; half < 2; half++) {
        __m256 x = LOAD(i + PERIOD * (first + b) + LANES * half);
        __m256 y = LOAD(q + PERIOD * (first + b) + LANES * half);
        terms[SUM_I][half] = x;
        terms[SUM_Q][half] = y;
        terms[ENERGY][half] = x * x + y * y;
        terms[PRODUCT_RE][half] = x * beforeI[half] + y * beforeQ[half];
        terms[PRODUCT_IM][half] = y * beforeI[half] - x * beforeQ[half];
        beforeI[half] = x;
        beforeQ[half] = y;
      }
      for (int s = 0; s < SUMS; s++) {
        pairs[s][b] = addNeighbours(terms[s][0], terms[s][1]);
      }
    }
    for (int s = 0; s < SUMS; s++) {
      STORE(into[s] + first, sumBlocks(pairs[s]));
    }
  }
}

// Repetition.removeMeans
AVX2 static void removeMeans(float sums[SUMS][MOST_BLOCKS], int blocks, float rounding,
                             float* restrict energy, float* restrict re, float* restrict im) {
  const float* i = sums[SUM_I];
  const float* q = sums[SUM_Q];
  const float share = 1.0f / PERIOD;
  for (int b = 0; b < blocks; b++) {
    float left = sums[ENERGY][b] - (i[b] * share * i[b] + q[b] * share * q[b]);
    energy[b] = left < rounding * sums[ENERGY][b] ? rounding * sums[ENERGY][b] : left;
  }
  for (int b = 1; b < blocks; b++) {
    re[b] = sums[PRODUCT_RE][b] - (i[b] * share * i[b - 1] + q[b] * share * q[b - 1]);
    im[b] = sums[PRODUCT_IM][b] - (q[b] * share * i[b - 1] - i[b] * share * q[b - 1]);
  }
}

AVX2 static inline double sumOfPairs(const float* v) {
  return ((v[0] + v[1]) + (v[2] + v[3])) + (v[4] + v[5]);
}

// Repetition.measure
AVX2 void EXPORT(repetition0)(JNIEnv* env, jclass type, jfloatArray iArray, jfloatArray qArray,
                              jint blocks, jfloat rounding, jfloatArray energyArray,
                              jfloatArray reArray, jfloatArray imArray, jdoubleArray intoArray) {
  float* i = HOLD(iArray);
  float* q = HOLD(qArray);
  float* energy = HOLD(energyArray);
  float* re = HOLD(reArray);
  float* im = HOLD(imArray);
  double* into = HOLD(intoArray);
  float sums[SUMS][MOST_BLOCKS];
  sum(i, q, blocks, sums);
  removeMeans(sums, blocks, rounding, energy, re, im);
  for (int b = 1; b + PAIRS <= blocks; b++) {
    double x = sumOfPairs(re + b);
    double y = sumOfPairs(im + b);
    double both = sumOfPairs(energy + b) * sumOfPairs(energy + b - 1);
    double ratio = (x * x + y * y) / both;
    into[b - 1] = both > 0 ? ratio : 0;
  }
  RELEASE(intoArray, into);
  RELEASE(imArray, im);
  RELEASE(reArray, re);
  RELEASE(energyArray, energy);
  RELEASE(qArray, q);
  RELEASE(iArray, i);
}
