// A first-in, first-out memory without flags, for users whose timing rules out an overflow or an underflow.
// A word can be asked for from the clock after its push, and appears two advances later.
module <{ name }>_ring #(
    parameter WIDTH = 1,  // bits in a word
    parameter WORDS = 2,  // words in the memory
    parameter ADDRESS_BITS = 1  // enough for WORDS - 1
) (
    input  wire clk_i,
    input  wire rst_ni,

    input  wire push_i,
    input  wire [WIDTH-1:0] data_i,

    input  wire advance_i,  // ask for the oldest word
    input  wire pop_i,  // free the oldest word
    output wire [WIDTH-1:0] data_o
);

  localparam [31:0] LAST_ADDRESS = WORDS - 1;

  wire [ADDRESS_BITS-1:0] tail;
  wire [ADDRESS_BITS-1:0] head;
  wire [1:0] unused_wraps;

  <{ name }>_beat_counter #(.BITS(ADDRESS_BITS)) tail_counter (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .last_beat_i(LAST_ADDRESS[ADDRESS_BITS-1:0]),
      .step_i(push_i),
      .beat_o(tail),
      .last_o(unused_wraps[0])
  );

  <{ name }>_beat_counter #(.BITS(ADDRESS_BITS)) head_counter (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .last_beat_i(LAST_ADDRESS[ADDRESS_BITS-1:0]),
      .step_i(pop_i),
      .beat_o(head),
      .last_o(unused_wraps[1])
  );

  <{ name }>_ram #(.WIDTH(WIDTH), .WORDS(WORDS), .ADDRESS_BITS(ADDRESS_BITS)) ram (
      .clk_i(clk_i),
      .write_i(push_i),
      .write_address_i(tail),
      .write_data_i(data_i),
      .read_i(advance_i),
      .read_address_i(head),
      .read_data_o(data_o)
  );

`ifdef FORMAL
  reg [ADDRESS_BITS:0] held_q;

  always @(posedge clk_i) begin
    held_q <= !rst_ni ? {ADDRESS_BITS+1{1'b0}} : push_i == pop_i ? held_q : push_i ? held_q + 1'b1 : held_q - 1'b1;
    if (rst_ni && push_i) push_finds_room : assert (held_q != WORDS[ADDRESS_BITS:0]);
    if (rst_ni && pop_i) pop_finds_a_word : assert (|held_q);
  end
`endif

endmodule
