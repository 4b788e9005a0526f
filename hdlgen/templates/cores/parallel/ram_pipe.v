// Delays a wide value by a fixed number of clocks, in a memory that is read one word ahead of its writes.
module <{ name }>_ram_pipe #(
    parameter WIDTH        = 1,  // bits in the value
    parameter CLOCKS       = 3,  // more than WORDS
    parameter WORDS        = 2,  // at least 2
    parameter ADDRESS_BITS = 1   // enough for WORDS - 1
) (
    input  wire clk_i,
    input  wire rst_ni,
    input  wire [WIDTH-1:0] data_i,  // lost on the first clock after a reset
    output wire [WIDTH-1:0] data_o
);

  localparam [31:0] LAST_ADDRESS = WORDS - 1;

  // A word is read WORDS - 1 clocks after it is written, and the read takes two. Registers make up the rest.
  wire [WIDTH-1:0] data;

  <{ name }>_pipe #(.WIDTH(WIDTH), .CLOCKS(CLOCKS - WORDS - 1)) pipe (.clk_i(clk_i), .data_i(data_i), .data_o(data));

  wire [ADDRESS_BITS-1:0] read_address;
  reg  [ADDRESS_BITS-1:0] write_address_q;
  wire unused_last;

  <{ name }>_beat_counter #(.BITS(ADDRESS_BITS)) counter (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .last_beat_i(LAST_ADDRESS[ADDRESS_BITS-1:0]),
      .step_i(1'b1),
      .beat_o(read_address),
      .last_o(unused_last)
  );

  always @(posedge clk_i) write_address_q <= read_address;

  <{ name }>_ram #(.WIDTH(WIDTH), .WORDS(WORDS), .ADDRESS_BITS(ADDRESS_BITS)) ram (
      .clk_i(clk_i),
      .write_i(1'b1),
      .write_address_i(write_address_q),
      .write_data_i(data),
      .read_i(1'b1),
      .read_address_i(read_address),
      .read_data_o(data_o)
  );

endmodule
