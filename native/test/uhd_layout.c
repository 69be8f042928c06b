/* Prints UHD's structs and constants as the C compiler sees them, for a test to compare JNA's. */
#include <stddef.h>
#include <stdio.h>
#include <uhd.h>

#define STRUCT(type) printf("\n%s %zu", #type, sizeof(type))
#define FIELD(type, field) \
  printf(" %s@%zu+%zu", #field, offsetof(type, field), sizeof((type){0}.field))
#define CONSTANT(name) printf("%s %d\n", #name, UHD_##name)

int main(void) {
  CONSTANT(STREAM_MODE_START_CONTINUOUS);
  CONSTANT(STREAM_MODE_STOP_CONTINUOUS);
  CONSTANT(STREAM_MODE_NUM_SAMPS_AND_DONE);
  CONSTANT(TUNE_REQUEST_POLICY_AUTO);
  CONSTANT(TUNE_REQUEST_POLICY_MANUAL);
  CONSTANT(RX_METADATA_ERROR_CODE_NONE);
  CONSTANT(RX_METADATA_ERROR_CODE_TIMEOUT);
  CONSTANT(RX_METADATA_ERROR_CODE_LATE_COMMAND);
  CONSTANT(RX_METADATA_ERROR_CODE_OVERFLOW);
  CONSTANT(ERROR_KEY);
  CONSTANT(ERROR_USB);
  CONSTANT(ERROR_IO);
  CONSTANT(ERROR_OS);

  STRUCT(uhd_stream_args_t);
  FIELD(uhd_stream_args_t, cpu_format);
  FIELD(uhd_stream_args_t, otw_format);
  FIELD(uhd_stream_args_t, args);
  FIELD(uhd_stream_args_t, channel_list);
  FIELD(uhd_stream_args_t, n_channels);
  STRUCT(uhd_stream_cmd_t);
  FIELD(uhd_stream_cmd_t, stream_mode);
  FIELD(uhd_stream_cmd_t, num_samps);
  FIELD(uhd_stream_cmd_t, stream_now);
  FIELD(uhd_stream_cmd_t, time_spec_full_secs);
  FIELD(uhd_stream_cmd_t, time_spec_frac_secs);
  STRUCT(uhd_tune_request_t);
  FIELD(uhd_tune_request_t, target_freq);
  FIELD(uhd_tune_request_t, rf_freq_policy);
  FIELD(uhd_tune_request_t, rf_freq);
  FIELD(uhd_tune_request_t, dsp_freq_policy);
  FIELD(uhd_tune_request_t, dsp_freq);
  FIELD(uhd_tune_request_t, args);
  STRUCT(uhd_tune_result_t);
  FIELD(uhd_tune_result_t, clipped_rf_freq);
  FIELD(uhd_tune_result_t, target_rf_freq);
  FIELD(uhd_tune_result_t, actual_rf_freq);
  FIELD(uhd_tune_result_t, target_dsp_freq);
  FIELD(uhd_tune_result_t, actual_dsp_freq);
  printf("\n");
  return 0;
}
