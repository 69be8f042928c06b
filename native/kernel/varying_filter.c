#include "kernel.h"

// Three taps' products, from the values at the first tap and at the one after the third.
AVX2 static inline __m256 group(const __m256 weights[3], __m256 now, __m256 next) {
  return weights[0] * now + weights[1] * _mm256_shuffle_ps(now, next, _MM_SHUFFLE(1, 0, 2, 1)) +
         weights[2] * _mm256_shuffle_ps(now, next, _MM_SHUFFLE(2, 1, 3, 2));
}

// VaryingFilter.filter, up to the end of a vector.
AVX2 void EXPORT(filterVarying0)(JNIEnv* env, jclass type, jfloatArray weightArray, jint taps,
                                 jint period, jfloatArray iArray, jfloatArray qArray,
                                 jfloatArray sumIArray, jfloatArray sumQArray, jint start,
                                 jint slots) {
  float* weights = HOLD(weightArray);
  float* i = HOLD(iArray);
  float* q = HOLD(qArray);
  float* sumI = HOLD(sumIArray);
  float* sumQ = HOLD(sumQArray);
  long stride = period + LANES;
  for (long n = 0; n < slots; n += LANES) {
    const float* own = weights + (int)(start + n) % period;
    __m256 re = LOAD(sumI + start + n);
    __m256 im = LOAD(sumQ + start + n);
    __m256 nowI = LOAD(i + n);
    __m256 nowQ = LOAD(q + n);
    for (long next = n + 3; next <= n + taps; next += 3, own += 3 * stride) {
      __m256 three[] = {LOAD(own), LOAD(own + stride), LOAD(own + 2 * stride)};
      re += group(three, nowI, LOAD(i + next));
      im += group(three, nowQ, LOAD(q + next));
      nowI = LOAD(i + next);
      nowQ = LOAD(q + next);
    }
    STORE(sumI + start + n, re);
    STORE(sumQ + start + n, im);
  }
  RELEASE(sumQArray, sumQ);
  RELEASE(sumIArray, sumI);
  RELEASE(qArray, q);
  RELEASE(iArray, i);
  RELEASE(weightArray, weights);
}
