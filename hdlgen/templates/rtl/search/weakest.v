<%- import "macros.v" as shared -%>
// Finds the <{ search.witnesses }> least reliable BCH position<{ plural(search.witnesses) }> of a frame; a tie goes to the earlier one.
//
// Each beat's lanes are compared with the list's last entry. The few that beat it are inserted one a clock
// while the memory waits, so a frame takes little more than a clock a beat, and one a position at worst.
module <{ name }>_weakest (
    input  wire clk_i,
    input  wire run_i,  // low empties the list
<{- shared::code_port() }>
<%- if search.overlaps %>
    input  wire <{ bus(reliability_bits + 1) }> limit_i,  // a position that is this reliable, or more, is passed over
    output wire full_o,  // no entry is empty
    output wire <{ bus(reliability_bits) }> last_o,  // the last entry's reliability
<%- endif %>

    output wire peek_o,
    output wire advance_o,
    input  wire <{ bus(width * reliability_bits) }> reliabilities_i,  // two advances after peek_o
    input  wire <{ bus(width) }> flips_i,  // the hard decoder's flips, with reliabilities_i
    output wire beat_o,  // those two inputs hold a beat of the frame, and it is taken

    // The list, by rank: element 0 is the least reliable
    output wire done_o,
    output wire <{ bundles().weak_list().bus() }> weak_list_o,  // the first <{ eta }>: those that a pattern can flip
    output wire <{ bus(search.witnesses * m) }> points_o  // gamma^(position-<{ centre() }>)<% if several() && is_first() %>, times the key equation's beta<% endif %>
);

  localparam M = <{ m }>;
  localparam LISTED = <{ search.witnesses }>;  // positions in the list
  localparam WIDTH = <{ width }>;
  localparam BITS = <{ reliability_bits }>;  // bits of a reliability
  localparam BEAT_BITS = <{ beat_bits }>;
  localparam LANE_BITS = <{ lane_bits }>;
  localparam [M-1:0] BEAT_FACTOR = <{ gamma(width) }>;  // gamma^WIDTH

  // ---- Sift a beat, and then hold it until its pending lanes are picked

  reg advance_q;  // at most one lane is pending
  reg [1:0] fetched_q;  // bit 1: the inputs hold a beat
  reg [3:0] ended_q;  // bits 0 to 3: the last beat is sifted, held, picked, inserted
  reg [WIDTH-1:0] sifted_q;
  reg [WIDTH-1:0] pending_q;
  reg [WIDTH*BITS-1:0] sifted_reliabilities_q;
  reg [WIDTH*BITS-1:0] reliabilities_q;
  reg [WIDTH-1:0] sifted_flips_q;
  reg [WIDTH-1:0] flips_q;
  reg [BEAT_BITS-1:0] sifted_beat_q;
  reg [BEAT_BITS-1:0] beat_q;
  reg [M-1:0] origin_q;  // gamma^(WIDTH*beat_q)

<{ shared::by_code("last_lanes", codes().last_bch_lanes(width), "code_i") }>
<{ shared::by_code("first_origin", codes().first_origin(), "code_i") }>
  wire [BITS:0] threshold;
  wire [BEAT_BITS-1:0] beat;
  wire last;
  wire [M-1:0] next_origin;

  // Lanes with a pending lane below them, worked out without a carry chain.
  function [WIDTH-1:0] later_of(input [WIDTH-1:0] lanes);
    integer lane;
    begin
      later_of = lanes;
      for (lane = 0; lane < WIDTH; lane = lane + 1) later_of[lane] = later_of[lane] && |(lanes & ~({WIDTH{1'b1}} << lane));
    end
  endfunction

  // True if at least three lanes are set, or two if `two_will_do`. Each round doubles the span that a bit speaks for.
  function several(input [WIDTH-1:0] lanes, input two_will_do);
    reg [WIDTH-1:0] one, two, three;
    integer span;
    begin
      one = lanes;
      two = {WIDTH{1'b0}};
      three = {WIDTH{1'b0}};
      for (span = 1; span < WIDTH; span = 2 * span) begin
        three = three | three >> span | two & one >> span | one & two >> span;
        two = two | two >> span | one & one >> span;
        one = one | one >> span;
      end
      several = two_will_do ? two[0] : three[0];
    end
  endfunction

  function [WIDTH-1:0] below(input [WIDTH*BITS-1:0] reliabilities, input [BITS:0] limit);
    integer lane;
    begin
      below = {WIDTH{1'b0}};
      for (lane = 0; lane < WIDTH; lane = lane + 1) below[lane] = {1'b0, reliabilities[lane*BITS+:BITS]} < limit;
    end
  endfunction

  wire [WIDTH-1:0] later = later_of(pending_q);
  wire take = advance_q && fetched_q[1] && !ended_q[0];
<{ shared::frame_counter("counter", codes().last_beat(width), "code_i", reset="run_i", step="take", beat="beat", last="last") }>

  <{ name }>_gf_multiplier origin_multiplier (
      .scalar_i(BEAT_FACTOR),
      .elements_i(origin_q),
      .products_o(next_origin)
  );

  always @(posedge clk_i) begin
    if (!run_i) begin
      advance_q <= 1'b1;
      fetched_q <= 2'b0;
      ended_q <= 4'b0;
      sifted_q <= {WIDTH{1'b0}};
      pending_q <= {WIDTH{1'b0}};
      origin_q <= first_origin;
    end else if (advance_q) begin
      advance_q <= !several(sifted_q, 1'b1);
      fetched_q <= {fetched_q[0], 1'b1};
      ended_q <= {ended_q[2:0], ended_q[0] || (take && last)};
      sifted_q <= take ? below(reliabilities_i, threshold) & (last ? last_lanes : {WIDTH{1'b1}}) : {WIDTH{1'b0}};
      pending_q <= sifted_q;
      origin_q <= next_origin;
    end else begin
      advance_q <= !several(pending_q, 1'b0);
      pending_q <= later;
    end
  end

  always @(posedge clk_i) begin
    if (advance_q) begin
      {reliabilities_q, sifted_reliabilities_q} <= {sifted_reliabilities_q, reliabilities_i};
      {flips_q, sifted_flips_q} <= {sifted_flips_q, flips_i};
      {beat_q, sifted_beat_q} <= {sifted_beat_q, beat};
    end
  end

  // ---- Pick its earliest pending lane

  reg picked_q;
  reg [BITS-1:0] picked_reliability_q;
  reg picked_flip_q;
  reg [BEAT_BITS-1:0] picked_beat_q;
  reg [LANE_BITS-1:0] picked_lane_q;
  reg [M-1:0] picked_point_q;

  wire [WIDTH-1:0] earliest = pending_q & ~later;
  wire [WIDTH*M-1:0] lane_points;

  // {point, lane, reliability} of the one lane that is set
  function [M+LANE_BITS+BITS-1:0] pick(input [WIDTH-1:0] lanes, input [WIDTH*M-1:0] points, input [WIDTH*BITS-1:0] reliabilities);
    integer lane;
    begin
      pick = {M+LANE_BITS+BITS{1'b0}};
      for (lane = 0; lane < WIDTH; lane = lane + 1) begin
        pick = pick | {M+LANE_BITS+BITS{lanes[lane]}} &
            {points[lane*M+:M], lane[LANE_BITS-1:0], reliabilities[lane*BITS+:BITS]};
      end
    end
  endfunction

  always @(posedge clk_i) begin
    picked_q <= run_i && |pending_q;
    {picked_point_q, picked_lane_q, picked_reliability_q} <= pick(earliest, lane_points, reliabilities_q);
    picked_flip_q <= |(earliest & flips_q);
    picked_beat_q <= beat_q;
  end

  // ---- Insert it: the entries that it beats move up by one rank

  // An entry is {place, key}. The key is the reliability under a top bit that marks an empty entry.
  localparam KEY = BITS + 1;
  localparam ENTRY = M + 1 + LANE_BITS + BEAT_BITS + KEY;

  // Element 0 of each is the newcomer's, and element r + 1 belongs to rank r.
  wire [(LISTED+1)*ENTRY-1:0] entries;
  wire [LISTED:0] beaten;

  assign entries[0+:ENTRY] = {picked_point_q, picked_flip_q, picked_lane_q, picked_beat_q, 1'b0, picked_reliability_q};
  assign beaten[0] = 1'b0;

<{ shared::pack(bundles().weak_list(), "weak", "weak_list_o") }>

  genvar rank;
  generate
    for (rank = 0; rank < LISTED; rank = rank + 1) begin : g_rank
      reg [ENTRY-1:0] entry_q;

      always @(posedge clk_i) begin
        if (picked_q && beaten[rank+1]) entry_q <= beaten[rank] ? entries[rank*ENTRY+:ENTRY] : entries[0+:ENTRY];
        if (!run_i) entry_q[0+:KEY] <= {1'b1, {BITS{1'b0}}};
      end

      assign entries[(rank+1)*ENTRY+:ENTRY] = entry_q;
      assign beaten[rank+1] = {1'b0, picked_reliability_q} < entry_q[0+:KEY];
      assign points_o[rank*M+:M] = entry_q[ENTRY-M+:M];
    end
    for (rank = 0; rank < <{ eta }>; rank = rank + 1) begin : g_weak
      assign {weak_flipped[rank], weak_lanes[rank*LANE_BITS+:LANE_BITS], weak_beats[rank*BEAT_BITS+:BEAT_BITS]} =
          entries[(rank+1)*ENTRY+KEY+:ENTRY-M-KEY];
      assign weak_reliabilities[rank*BITS+:BITS] = entries[(rank+1)*ENTRY+:BITS];
    end
  endgenerate

  wire [ENTRY-KEY-1:0] unused_last_place = entries[LISTED*ENTRY+KEY+:ENTRY-KEY];  // it moves to no other rank

  <% if search.overlaps -%>
  reg full_q;  // says what the last entry's top bit does, but can lie near its far readers

  always @(posedge clk_i) full_q <= run_i && (full_q || (picked_q && !entries[(LISTED-1)*ENTRY+BITS]));

  assign full_o = full_q;
  assign last_o = entries[LISTED*ENTRY+:BITS];
  assign threshold = entries[LISTED*ENTRY+BITS] ? limit_i : {1'b0, last_o};
<%- else -%>
  assign threshold = entries[LISTED*ENTRY+:KEY];
<%- endif %>
  assign peek_o = !ended_q[0];
  assign advance_o = advance_q;
  assign beat_o = take;
  assign done_o = ended_q[3];

  // The point of lane l is the origin times gamma^(l-<{ centre() }>), so each of its bits is a parity.
<%- for lane in 0..width %>
<%- for (bit, mask) in lane_point(lane) %>
  assign lane_points[<{ lane }>*M+<{ bit }>] = ^(origin_q & <{ mask }>);
<%- endfor %>
<%- endfor %>

endmodule
