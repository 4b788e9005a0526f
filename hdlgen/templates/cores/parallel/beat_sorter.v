// Finds the <{ shape.beat_ranks }> least reliable of a beat's <{ shape.bch_lanes }> lanes, by a tree of mergers. The earlier lane wins a tie.
// It takes a beat every clock, and answers <{ shape.beat_sorter_clocks }> clocks later.
module <{ name }>_beat_sorter (
    input  wire clk_i,
    input  wire <{ bus(shape.bch_lanes * reliability_bits) }> reliabilities_i,
    output wire <{ bus(shape.beat_ranks * (shape.lane_bits + reliability_bits)) }> list_o  // {lane, reliability}, the least reliable first
);

  localparam LANES = <{ shape.bch_lanes }>;
  localparam LEVELS = <{ shape.lane_bits }>;
  localparam ETA = <{ eta }>;
  localparam R = <{ reliability_bits }>;

  // Node n of level v covers up to 2^v lanes from n * 2^v on, and knows the low v bits of each one's number.
  genvar level, node, entry;
  generate
    for (level = 0; level <= LEVELS; level = level + 1) begin : g_level
      for (node = 0; node * 2**level < LANES; node = node + 1) begin : g_node
        localparam COVERED = (node + 1) * 2**level > LANES ? LANES % 2**level : 2**level;
        localparam HALF = 2**level / 2;
        localparam ENTRIES = COVERED < ETA ? COVERED : ETA;
        localparam BITS = level + R;

        wire [ENTRIES*BITS-1:0] list;

        if (level == 0) begin : g_lane
          assign list = reliabilities_i[node*R+:R];
        end else if (COVERED > HALF) begin : g_two_children
          <{ name }>_list_merger #(
              .LEFT(HALF < ETA ? HALF : ETA),
              .RIGHT(COVERED - HALF < ETA ? COVERED - HALF : ETA),
              .OUT(ENTRIES),
              .BITS(BITS - 1)
          ) merger (
              .clk_i(clk_i),
              .left_i(g_level[level-1].g_node[2*node].list),
              .right_i(g_level[level-1].g_node[2*node+1].list),
              .merged_o(list)
          );
        end else begin : g_one_child
          for (entry = 0; entry < ENTRIES; entry = entry + 1) begin : g_entry
            <{ name }>_pipe #(.WIDTH(BITS), .CLOCKS(2)) pipe (
                .clk_i(clk_i),
                .data_i({1'b0, g_level[level-1].g_node[2*node].list[entry*(BITS-1)+:BITS-1]}),
                .data_o(list[entry*BITS+:BITS])
            );
          end
        end
      end
    end
  endgenerate

  assign list_o = g_level[LEVELS].g_node[0].list;

endmodule
