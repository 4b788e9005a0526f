// Picks one lane's reliability out of a beat, by the lane's key. Key 0 gives zero, and a key that no lane has, anything.
// The beat is due one clock after the key, and the reliability appears <{ shape.picker_clocks }> clocks after the key.
//
// It is a tree of multiplexers with a level for each bit of the key. Many pickers share one beat, and one-hot selects
// would need more wires across them than an FPGA can route.
module <{ name }>_picker (
    input  wire clk_i,
    input  wire <{ bus(shape.key_bits) }> key_i,  // <% if beats == 1 %>the lane's locator<% else %>the lane's number plus one<% endif %>
    input  wire <{ bus(shape.bch_lanes * reliability_bits) }> reliabilities_i,
    output wire <{ bus(reliability_bits) }> reliability_o
);

  localparam LANES = <{ shape.bch_lanes }>;
  localparam R = <{ reliability_bits }>;
  localparam KEY_BITS = <{ shape.key_bits }>;

  // Lane 0 is the last entry.
  localparam [LANES*KEY_BITS-1:0] KEYS = {
<{ constants.lane_keys() }>
  };

  // Bit K is set if K is zero or a lane's key.
  localparam [2**KEY_BITS-1:0] IN_USE = <{ constants.keys_in_use() }>;

  reg [2**KEY_BITS*R-1:0] by_key;
  integer lane;

  always @* begin
    by_key = {2**KEY_BITS*R{1'b0}};
    for (lane = 0; lane < LANES; lane = lane + 1) by_key[KEYS[lane*KEY_BITS+:KEY_BITS]*R+:R] = reliabilities_i[lane*R+:R];
  end

  // Node n of level v covers the 2^v keys from n * 2^v on. Even levels have registers, and so has the last.
  genvar level, node;
  generate
    for (level = 1; level <= KEY_BITS; level = level + 1) begin : g_level
      localparam NODES = 2**KEY_BITS / 2**level;
      localparam HALF = 2**level / 2;  // keys that each child covers

      wire select;
      wire [2*NODES*R-1:0] children;
      wire [NODES*R-1:0] picked;
      wire [NODES*R-1:0] nodes;

      <{ name }>_pipe #(.CLOCKS((level + 1) / 2)) select_pipe (.clk_i(clk_i), .data_i(key_i[level-1]), .data_o(select));

      if (level == 1) begin : g_leaves
        assign children = by_key;
      end else begin : g_inner
        assign children = g_level[level-1].nodes;
      end

      // A child with no key in use is never wanted, which saves that node's multiplexer.
      for (node = 0; node < NODES; node = node + 1) begin : g_node
        wire takes_high = |IN_USE[(2*node+1)*HALF+:HALF] && (select || !(|IN_USE[2*node*HALF+:HALF]));

        assign picked[node*R+:R] = takes_high ? children[(2*node+1)*R+:R] : children[2*node*R+:R];
      end

      <{ name }>_pipe #(.WIDTH(NODES*R), .CLOCKS(level % 2 == 0 || level == KEY_BITS ? 1 : 0)) pipe (
          .clk_i(clk_i),
          .data_i(picked),
          .data_o(nodes)
      );
    end
  endgenerate

  assign reliability_o = g_level[KEY_BITS].nodes;

endmodule
