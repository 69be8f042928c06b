#include "kernel.h"

enum { MOST_PHASES = 8, MOST_TAPS = 256, GROUPS = 96 };

// A row holds every down-th input sample, for so many groups of outputs and their taps.
enum { ROW = GROUPS + MOST_TAPS + MOST_PHASES };

// PhaseFilter.gather. What lies past the input's end counts as zero.
AVX2 static void gather(const float* values, long held, int down, int length, float* rows) {
  for (int offset = 0; offset < down; offset++, rows += ROW) {
    long within = (held - offset + down - 1) / down;
    long n = 0;
    for (; n < length && n < within; n++) {
      rows[n] = values[offset + n * down];
    }
    for (; n < length; n++) {
      rows[n] = 0;
    }
  }
}

// PhaseFilter.filter, for one vector of groups. Each tap reads the rows from its place on.
AVX2 static inline void filter(const float* weights, const int* places, int taps, const float* i,
                               const float* q, float* sumI, float* sumQ) {
  __m256 re = {0};
  __m256 im = {0};
  int tap = 0;
  for (; tap + 4 <= taps; tap += 4) {
    const float* w = weights + tap;
    const int* p = places + tap;
    re += w[0] * LOAD(i + p[0]) + w[1] * LOAD(i + p[1]) + w[2] * LOAD(i + p[2]) +
          w[3] * LOAD(i + p[3]);
    im += w[0] * LOAD(q + p[0]) + w[1] * LOAD(q + p[1]) + w[2] * LOAD(q + p[2]) +
          w[3] * LOAD(q + p[3]);
  }
  for (; tap < taps; tap++) {
    re += weights[tap] * LOAD(i + places[tap]);
    im += weights[tap] * LOAD(q + places[tap]);
  }
  STORE(sumI, re);
  STORE(sumQ, im);
}

// PhaseFilter.convert
AVX2 void EXPORT(filterByPhase0)(JNIEnv* env, jclass type, jfloatArray weightArray, jint taps,
                                 jint up, jint down, jint firstLate, jfloatArray iArray,
                                 jfloatArray qArray, jint from, jint held, jfloatArray outIArray,
                                 jfloatArray outQArray, jint at, jint count) {
  float* weights = HOLD(weightArray);
  float* i = HOLD(iArray);
  float* q = HOLD(qArray);
  float* outI = HOLD(outIArray);
  float* outQ = HOLD(outQArray);
  int places[MOST_TAPS + MOST_PHASES];
  for (int offset = 0; offset < down; offset++) {
    for (int tap = offset, place = offset * ROW; tap < taps + down; tap += down) {
      places[tap] = place++;
    }
  }
  float rowsI[MOST_PHASES * ROW];
  float rowsQ[MOST_PHASES * ROW];
  for (long done = 0, used = 0; done < count; done += GROUPS * up, used += GROUPS * down) {
    int some = count - done < GROUPS * up ? count - done : GROUPS * up;
    int groups = (some + LANES * up - 1) / (LANES * up) * LANES;
    gather(i + from + used, held - used, down, groups + taps / down + 1, rowsI);
    gather(q + from + used, held - used, down, groups + taps / down + 1, rowsQ);
    for (int phase = 0, time = firstLate; phase < up; phase++, time += down) {
      float sumI[GROUPS];
      float sumQ[GROUPS];
      for (int g = 0; g < groups; g += LANES) {
        filter(weights + time % up * taps, places + time / up, taps, rowsI + g, rowsQ + g, sumI + g,
               sumQ + g);
      }
      for (int n = phase, g = 0; n < some; n += up, g++) {
        outI[at + done + n] = sumI[g];
        outQ[at + done + n] = sumQ[g];
      }
    }
  }
  RELEASE(outQArray, outQ);
  RELEASE(outIArray, outI);
  RELEASE(qArray, q);
  RELEASE(iArray, i);
  RELEASE(weightArray, weights);
}
