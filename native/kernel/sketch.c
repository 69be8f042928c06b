#include "kernel.h"

enum { LATE_BITS = 6 };

// RoughResampler.filter. It leaves I and Q in turn, so that one load gets a sample and the next.
AVX2 static void addShifted(const float* i, const float* q, int length, const jint* shifts,
                            int passes, float* sums) {
  long n = 0;
  length -= shifts[0];
  for (; n + LANES <= length; n += LANES) {
    __m256 x = LOAD(i + n) + LOAD(i + n + shifts[0]);
    __m256 y = LOAD(q + n) + LOAD(q + n + shifts[0]);
    __m256 low = _mm256_unpacklo_ps(x, y);
    __m256 high = _mm256_unpackhi_ps(x, y);
    STORE(sums + 2 * n, _mm256_permute2f128_ps(low, high, 0x20));
    STORE(sums + 2 * n + LANES, _mm256_permute2f128_ps(low, high, 0x31));
  }
  for (; n < length; n++) {
    sums[2 * n] = i[n] + i[n + shifts[0]];
    sums[2 * n + 1] = q[n] + q[n + shifts[0]];
  }
  for (int pass = 1; pass < passes; pass++) {
    const float* later = sums + 2 * shifts[pass];
    length -= shifts[pass];
    for (n = 0; n < 2 * length; n += LANES) {
      STORE(sums + n, LOAD(sums + n) + LOAD(later + n));
    }
  }
}

// RoughResampler.pick and interpolate, up to the end of a vector.
AVX2 static void resample(const float* sums, uint64_t time, uint64_t step, int steady, float* outI,
                          float* outQ, int count) {
  __m256i fractions = _mm256_add_epi32(
      _mm256_set1_epi32(time),
      _mm256_mullo_epi32(_mm256_set1_epi32(step), _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7)));
  for (int n = 0; n < count; n += LANES, time += LANES * step) {
    __m256 v[4];
    for (int k = 0; k < 4; k++) {
      __m128 early = _mm_loadu_ps(sums + 2 * ((time + k * step) >> 32));
      __m128 later = _mm_loadu_ps(sums + 2 * ((time + (k + 4) * step) >> 32));
      v[k] = _mm256_insertf128_ps(_mm256_castps128_ps256(early), later, 1);
    }
    __m256 low = _mm256_unpacklo_ps(v[0], v[1]);
    __m256 high = _mm256_unpacklo_ps(v[2], v[3]);
    __m256 i = _mm256_shuffle_ps(low, high, _MM_SHUFFLE(1, 0, 1, 0));
    __m256 q = _mm256_shuffle_ps(low, high, _MM_SHUFFLE(3, 2, 3, 2));
    if (!steady) {
      __m256 late = _mm256_cvtepi32_ps(_mm256_srli_epi32(fractions, 32 - LATE_BITS));
      late *= 1.0f / (1 << LATE_BITS);
      fractions = _mm256_add_epi32(fractions, _mm256_set1_epi32(LANES * step));
      low = _mm256_unpackhi_ps(v[0], v[1]);
      high = _mm256_unpackhi_ps(v[2], v[3]);
      i += late * (_mm256_shuffle_ps(low, high, _MM_SHUFFLE(1, 0, 1, 0)) - i);
      q += late * (_mm256_shuffle_ps(low, high, _MM_SHUFFLE(3, 2, 3, 2)) - q);
    }
    STORE(outI + n, i);
    STORE(outQ + n, q);
  }
}

// RoughResampler.sketch
AVX2 void EXPORT(sketch0)(JNIEnv* env, jclass type, jfloatArray iArray, jfloatArray qArray,
                          jint from, jint length, jintArray shiftArray, jfloatArray sumArray,
                          jlong time, jlong step, jboolean steady, jfloatArray outIArray,
                          jfloatArray outQArray, jint count) {
  int passes = (*env)->GetArrayLength(env, shiftArray);
  float* i = HOLD(iArray);
  float* q = HOLD(qArray);
  jint* shifts = HOLD(shiftArray);
  float* sums = HOLD(sumArray);
  float* outI = HOLD(outIArray);
  float* outQ = HOLD(outQArray);
  float* aligned = sums + -((uintptr_t)sums / sizeof(float)) % LANES;
  addShifted(i + from, q + from, length, shifts, passes, aligned);
  resample(aligned, time, step, steady, outI, outQ, count);
  RELEASE(outQArray, outQ);
  RELEASE(outIArray, outI);
  RELEASE(sumArray, sums);
  RELEASE(shiftArray, shifts);
  RELEASE(qArray, q);
  RELEASE(iArray, i);
}
