// Delays one bit by WORDS + 1 advances, in a memory. It gives zeros until the first bit after a reset is through.
module <{ name }>_delay #(
    parameter WORDS = 2,  // at least 2
    parameter ADDRESS_BITS = 1  // enough for WORDS - 1
) (
    input  wire clk_i,
    input  wire rst_ni,
    input  wire advance_i,
    input  wire bit_i,  // zero on the first advance after a reset
    output wire bit_o
);

  localparam [31:0] LAST_ADDRESS = WORDS - 1;

  reg [ADDRESS_BITS-1:0] write_address_q;  // the word that was read last, and will be again in WORDS - 1 advances
  reg [2:0] primed_q;  // every word has been written; bits 1 and 2 follow the memory's two read registers

  wire [ADDRESS_BITS-1:0] read_address;
  wire last_address;
  wire delayed;

  <{ name }>_beat_counter #(.BITS(ADDRESS_BITS)) counter (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .last_beat_i(LAST_ADDRESS[ADDRESS_BITS-1:0]),
      .step_i(advance_i),
      .beat_o(read_address),
      .last_o(last_address)
  );

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      write_address_q <= {ADDRESS_BITS{1'b0}};
      primed_q <= 3'b0;
    end else if (advance_i) begin
      write_address_q <= read_address;
      primed_q <= {primed_q[1:0], primed_q[0] || last_address};
    end
  end

  <{ name }>_ram #(.WIDTH(1), .WORDS(WORDS), .ADDRESS_BITS(ADDRESS_BITS)) ram (
      .clk_i(clk_i),
      .write_i(advance_i),
      .write_address_i(write_address_q),
      .write_data_i(bit_i),
      .read_i(advance_i),
      .read_address_i(read_address),
      .read_data_o(delayed)
  );

  assign bit_o = primed_q[2] && delayed;

endmodule
