#include "kernel.h"

// SampleDecoder.convert
AVX2 void EXPORT(decode0)(JNIEnv* env, jclass type, jobject source, jfloatArray iArray,
                          jfloatArray qArray, jint at, jint count) {
  const int32_t* words = (*env)->GetDirectBufferAddress(env, source);
  float* i = HOLD(iArray);
  float* q = HOLD(qArray);
  for (long n = 0; n < count; n++) {
    i[at + n] = (int32_t)((uint32_t)words[n] << 16) * 0x1p-31f;
    q[at + n] = (words[n] >> 16) * 0x1p-15f;
  }
  RELEASE(qArray, q);
  RELEASE(iArray, i);
}
