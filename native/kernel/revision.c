#include "kernel.h"

jint EXPORT(revision)(JNIEnv* env, jclass type) {
  return __builtin_cpu_supports("avx2") ? REVISION : 0;
}
