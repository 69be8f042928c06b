// The receiver's hottest loops in AVX2, for io.rfprint.dsp.Kernel, which checks the arrays'
// lengths. Each gives the same bits as the Java loop that it names, so it must add in the same
// order, and never fuse a product with a sum.
#pragma once
#include <immintrin.h>
#include <jni.h>
#include <stdint.h>

// Raise it here and in Kernel whenever a function's arguments or results change.
enum { REVISION = 1 };

enum { LANES = 8 };

#define AVX2 __attribute__((target("avx2")))
#define EXPORT(name) JNIEXPORT JNICALL Java_io_rfprint_dsp_Kernel_##name
#define HOLD(array) (*env)->GetPrimitiveArrayCritical(env, array, NULL)
#define RELEASE(array, values) (*env)->ReleasePrimitiveArrayCritical(env, array, values, 0)
#define LOAD _mm256_loadu_ps
#define STORE _mm256_storeu_ps
