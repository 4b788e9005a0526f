<%- import "macros.v" as shared -%>
// Finds the weak positions of a frame of <{ beats }> beats. They appear <{ shape.sorter_clocks }> clock<{ plural(shape.sorter_clocks) }> after its last beat, and stay until
// the next frame's appear.
//
// Each beat's sorted list goes down a chain of cells, one cell a clock. A cell holds the least reliable entry that it
// has seen in this frame and passes on the others, still sorted, so no loop has more than one comparison.
module <{ name }>_frame_sorter (
    input  wire clk_i,
    input  wire rst_ni,

    input  wire beat_i,  // take reliabilities_i
    input  wire <{ bus(width * reliability_bits) }> reliabilities_i,
    input  wire last_i,

    output wire <{ bus(eta * (shape.position_bits + reliability_bits)) }> list_o  // {beat, lane, reliability}, the least reliable first
);

  localparam ETA = <{ eta }>;
  localparam R = <{ reliability_bits }>;
  localparam BEAT_BITS = <{ beat_bits }>;
  localparam LANE_BITS = <{ shape.lane_bits }>;
  localparam BITS = BEAT_BITS + LANE_BITS + R;
  localparam ENTRIES = <{ shape.beat_ranks }>;  // in a beat's list

  // ---- One beat

  // Lanes past the last BCH position count as fully reliable. They come last, so they lose every tie too.
  localparam <{ bus(width * reliability_bits) }> PAST_THE_END = ~<{ low_ones(width * reliability_bits, last_bch_lanes * reliability_bits) }>;

  wire <{ bus(width * reliability_bits) }> reliabilities = last_i ? reliabilities_i | PAST_THE_END : reliabilities_i;
  wire [ENTRIES*(LANE_BITS+R)-1:0] beat_list;
  wire sorted;
  wire [BEAT_BITS-1:0] beat;
  wire sorted_last;
<%- if width > 1 %>

  <{ name }>_beat_sorter beat_sorter (.clk_i(clk_i), .reliabilities_i(reliabilities), .list_o(beat_list));

  <{ name }>_strobe_pipe #(.CLOCKS(<{ shape.beat_sorter_clocks }>)) beat_pipe (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .strobe_i(beat_i),
      .strobe_o(sorted)
  );
<%- else %>

  assign beat_list = reliabilities;
  assign sorted = beat_i;
<%- endif %>

  <{ name }>_beat_counter #(.BITS(BEAT_BITS)) counter (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .last_beat_i(<{ number(beat_bits, beats - 1) }>),
      .step_i(sorted),
      .beat_o(beat),
      .last_o(sorted_last)
  );

  // ---- The chain

  <{ shared::at_most("R+BEAT_BITS") }>

  genvar rank, entry;
  generate
    for (rank = 0; rank < ETA; rank = rank + 1) begin : g_rank
      wire valid;
      wire last;
      wire [ENTRIES*BITS-1:0] list;
      wire [ENTRIES-1:0] ahead;  // bit e: entry e goes ahead of the held entry
      reg  [BITS-1:0] held_q;  // all ones before a frame's first beat
      reg  [BITS-1:0] result_q;

      // An entry of the held one's beat can only have come from a cell further up, so lanes need no comparing.
      for (entry = 0; entry < ENTRIES; entry = entry + 1) begin : g_entry
        assign ahead[entry] = at_most({list[entry*BITS+:R], list[entry*BITS+LANE_BITS+R+:BEAT_BITS]},
                                      {held_q[0+:R], held_q[LANE_BITS+R+:BEAT_BITS]});
      end

      wire [BITS-1:0] least = ahead[0] ? list[0+:BITS] : held_q;

      always @(posedge clk_i) begin
        if (!rst_ni || (valid && last)) held_q <= {BITS{1'b1}};
        else if (valid) held_q <= least;
      end

      always @(posedge clk_i) begin
        if (valid && last) result_q <= least;
      end

      <{ name }>_pipe #(.WIDTH(BITS), .CLOCKS(ETA - 1 - rank)) deskew (
          .clk_i(clk_i),
          .data_i(result_q),
          .data_o(list_o[rank*BITS+:BITS])
      );

      if (rank == 0) begin : g_first
        assign {valid, last} = {sorted, sorted_last};

        for (entry = 0; entry < ENTRIES; entry = entry + 1) begin : g_entry
          assign list[entry*BITS+:BITS] = {beat, beat_list[entry*(LANE_BITS+R)+:LANE_BITS+R]};
        end
      end else begin : g_later
        // The cell before merges its held entry into its list, and passes on all but the first of those.
        wire [(ENTRIES+1)*BITS-1:0] passing = {g_rank[rank-1].held_q, g_rank[rank-1].list};
        wire [ENTRIES:0] moves_up = {1'b0, g_rank[rank-1].ahead};
        reg  [ENTRIES*BITS-1:0] list_q;
        reg  valid_q;
        reg  last_q;
        integer place;

        always @(posedge clk_i) begin
          valid_q <= rst_ni && g_rank[rank-1].valid;
          last_q  <= g_rank[rank-1].last;
          for (place = 0; place < ENTRIES; place = place + 1) begin
            if (moves_up[place+1]) list_q[place*BITS+:BITS] <= passing[(place+1)*BITS+:BITS];
            else if (moves_up[place]) list_q[place*BITS+:BITS] <= passing[ENTRIES*BITS+:BITS];
            else list_q[place*BITS+:BITS] <= passing[place*BITS+:BITS];
          end
        end

        assign {valid, last, list} = {valid_q, last_q, list_q};
      end
    end
  endgenerate

  wire unused_leftovers = ^{g_rank[ETA-1].ahead, g_rank[ETA-1].list};

endmodule
