// Picks one lane's reliability out of a beat, by the lane's key. A key that no lane has gives zero.
// The beat is due one clock after the key, and the reliability appears <{ shape.picker_clocks }> clocks after the key.
module <{ name }>_picker (
    input  wire clk_i,
    input  wire <{ bus(shape.key_bits) }> key_i,  // <% if beats == 1 %>the lane's locator<% else %>the lane's number plus one<% endif %>
    input  wire <{ bus(shape.bch_lanes * reliability_bits) }> reliabilities_i,
    output wire <{ bus(reliability_bits) }> reliability_o
);

  localparam LANES = <{ shape.bch_lanes }>;
  localparam R = <{ reliability_bits }>;
  localparam KEY_BITS = <{ shape.key_bits }>;
  localparam LOW_BITS = <{ shape.key_bits.div_ceil(2) }>;
  localparam HIGH_BITS = KEY_BITS - LOW_BITS;
  localparam GROUPS = 2**HIGH_BITS;

  // Lane 0 is the last entry.
  localparam [LANES*KEY_BITS-1:0] KEYS = {
<{ constants.lane_keys() }>
  };

  reg [2**LOW_BITS-1:0] low_q;  // one-hot
  reg [HIGH_BITS-1:0] high_q;
  reg [HIGH_BITS-1:0] group_q;
  reg [GROUPS*R-1:0] finalists_d;
  reg [GROUPS*R-1:0] finalists_q;
  reg [R-1:0] reliability_q;
  integer lane, low, group;

  // The lanes whose keys have the same high bits are a group, in which the low bits pick at most one.
  always @* begin
    finalists_d = {GROUPS*R{1'b0}};
    for (lane = 0; lane < LANES; lane = lane + 1) begin
      finalists_d[KEYS[lane*KEY_BITS+LOW_BITS+:HIGH_BITS]*R+:R] = finalists_d[KEYS[lane*KEY_BITS+LOW_BITS+:HIGH_BITS]*R+:R]
          | {R{low_q[KEYS[lane*KEY_BITS+:LOW_BITS]]}} & reliabilities_i[lane*R+:R];
    end
  end

  always @(posedge clk_i) begin
    for (low = 0; low < 2**LOW_BITS; low = low + 1) low_q[low] <= key_i[0+:LOW_BITS] == low[LOW_BITS-1:0];
    high_q <= key_i[LOW_BITS+:HIGH_BITS];

    finalists_q <= finalists_d;
    group_q     <= high_q;

    reliability_q <= finalists_q[0+:R];
    for (group = 1; group < GROUPS; group = group + 1) begin
      if (group_q == group[HIGH_BITS-1:0]) reliability_q <= finalists_q[group*R+:R];
    end
  end

  assign reliability_o = reliability_q;

endmodule
