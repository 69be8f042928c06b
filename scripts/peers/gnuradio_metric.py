"""The usual WiFi detection metric of a ci16_le file, from GNU Radio's stock blocks.

Prints the seconds that the flowgraph ran, without Python's start.
"""

import sys
import time

from gnuradio import blocks, gr  # type: ignore


def run(path: str) -> float:
    graph = gr.top_block()
    samples = blocks.interleaved_short_to_complex(False, False, 32768)
    product = blocks.multiply_conjugate_cc()
    quotient = blocks.divide_ff()
    graph.connect(blocks.file_source(gr.sizeof_short, path, False), samples, (product, 0))
    graph.connect(samples, blocks.delay(gr.sizeof_gr_complex, 16), (product, 1))
    graph.connect(
        product, blocks.moving_average_cc(48, 1), blocks.complex_to_mag(), (quotient, 0)
    )
    graph.connect(
        samples, blocks.complex_to_mag_squared(), blocks.moving_average_ff(64, 1), (quotient, 1)
    )
    graph.connect(quotient, blocks.null_sink(gr.sizeof_float))
    began = time.perf_counter()
    graph.run()
    return time.perf_counter() - began


if __name__ == "__main__":
    print(run(sys.argv[1]))
