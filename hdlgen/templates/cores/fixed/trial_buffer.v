<%- let part_bits = (width / search.roots.width).ilog2() as usize -%>
<%- let words = UnitLayout::STAGES * beats -%>
<%- let address_bits = bits_for(words - 1) -%>
// Keeps the beats of the jobs in the three stages, since a trial reads one job's while another's positions are chosen.
module <{ name }>_trial_buffer #(
    parameter WORD_BITS = 1  // bits of a beat
) (
    input  wire clk_i,
    input  wire rst_ni,

    input  wire choose_i,  // low starts the front job's beats again
    input  wire beat_i,
    input  wire [WORD_BITS-1:0] word_i,
    input  wire move_i,  // that job moves into the walk

    input  wire fetch_i,  // from a trial's start, each clock asks for the beat that has its next <{ search.roots.width }> position<{ plural(search.roots.width) }>
    output wire [WORD_BITS-1:0] word_o  // two clocks later
);

  localparam BITS = <{ address_bits }>;  // bits of an address
  localparam PART_BITS = <{ part_bits }>;  // bits that count a trial's beats within one of the frame's
  localparam [BITS-1:0] BEATS = <{ number(address_bits, beats) }>;
  localparam [BITS-1:0] LAST_BASE = <{ number(address_bits, words - beats) }>;

  reg [BITS-1:0] front_base_q;
  reg [BITS-1:0] walk_base_q;
  reg [BITS-1:0] write_address_q;
  reg [BITS+PART_BITS-1:0] trial_q;

  always @(posedge clk_i) begin
    if (!rst_ni) front_base_q <= {BITS{1'b0}};
    else if (move_i) front_base_q <= front_base_q == LAST_BASE ? {BITS{1'b0}} : front_base_q + BEATS;
    if (move_i) walk_base_q <= front_base_q;
    if (!choose_i) write_address_q <= front_base_q;
    else if (beat_i) write_address_q <= write_address_q + 1'b1;
    trial_q <= fetch_i ? trial_q + 1'b1 : <{ resize("walk_base_q", address_bits, address_bits + part_bits) }> << PART_BITS;
  end

  <{ name }>_ram #(.WIDTH(WORD_BITS), .WORDS(<{ words }>), .ADDRESS_BITS(BITS)) ram (
      .clk_i(clk_i),
      .write_i(beat_i),
      .write_address_i(write_address_q),
      .write_data_i(word_i),
      .read_i(1'b1),
      .read_address_i(trial_q[PART_BITS+:BITS]),
      .read_data_o(word_o)
  );

endmodule
