// Keeps each frame's hard decisions until its answer comes, and then sends them on with the answer's flips.
// This is the only part that waits for the sink. The input waits only when the ring of hard decisions is full.
module <{ name }>_flipper (
    input  wire clk_i,
    input  wire rst_ni,

    input  wire beat_i,  // take bits_i; only with room_o
    input  wire <{ bus(shape.output_lanes) }> bits_i,
    output wire room_o,

    input  wire answer_i,  // take the answer of the oldest frame that has none
    input  wire misframed_i,
    input  wire failed_i,
    input  wire extension_i,  // flip the extension bit
    input  wire <{ bus(shape.locators * m) }> locators_i,  // flip these positions; zero stands for none

    input  wire advance_i,  // the beat on the outputs, if any, is taken
    output wire valid_o,
    output wire <{ bus(shape.output_lanes) }> bits_o,
    output wire last_o,
    output wire [15:0] user_o
);

  localparam T = <{ t }>;
  localparam M = <{ m }>;
  localparam LANES = <{ shape.output_lanes }>;
  localparam LOCATORS = <{ shape.locators }>;
  localparam BEATS = <{ beats }>;
  localparam OUTPUT_BEATS = <{ output_beats }>;
  localparam WORDS = <{ shape.buffer_words }>;  // one more than a frame and the beats that come in before its first is freed
  localparam ANSWERS = <{ shape.answer_words }>;  // as many frames as can end in those words

  // ---- Stage 0 steps through the beats of the oldest answered frame. Bit s of these registers is stage s.

  wire answered;
  wire <{ bus(beat_bits) }> beat;
  wire last_beat;
  reg  [2:1] busy_q;
  reg  [2:1] first_q;
  reg  [4:1] valid_q;  // busy, with a beat that goes out
  reg  [4:1] last_q;

  wire step = advance_i && answered;

  <{ name }>_beat_counter #(.BITS(<{ beat_bits }>)) counter (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .last_beat_i(<{ number(beat_bits, beats - 1) }>),
      .step_i(step),
      .beat_o(beat),
      .last_o(last_beat)
  );

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      busy_q  <= 2'd0;
      valid_q <= 4'd0;
    end else if (advance_i) begin
      busy_q  <= {busy_q[1], answered};
      valid_q <= {valid_q[3:1], answered<% if output_beats < beats %> && beat < OUTPUT_BEATS<% endif %>};
    end
  end

  always @(posedge clk_i) begin
    if (advance_i) begin
      first_q <= {first_q[1], BEATS == 1 || beat == 0};
      last_q  <= {last_q[3:1], OUTPUT_BEATS == 1 || beat == <{ number(beat_bits, output_beats - 1) }>};
    end
  end

  // ---- The answer reaches stage 2, and the hard decisions stage 4.

  wire misframed;
  wire failed;
  wire extension;
  wire [LOCATORS*M-1:0] locators;
  wire [LANES-1:0] bits;
  wire no_answer;
  wire full;
  wire unused_answers_full;  // every answer has a beat in the other ring, which fills first
  wire unused_no_bits;  // and so that one is not empty while there is an answer

  wire pop_answer = step && last_beat;
  wire pop_bits = advance_i && busy_q[2];

  assign answered = !no_answer;
  assign room_o = !full;

  <{ name }>_ring #(.WIDTH(3 + LOCATORS*M), .WORDS(ANSWERS), .ADDRESS_BITS(<{ bits_for(shape.answer_words - 1) }>)) answer_ring (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .push_i(answer_i),
      .data_i({misframed_i, failed_i, extension_i, locators_i}),
      .advance_i(advance_i),
      .pop_i(pop_answer),
      .data_o({misframed, failed, extension, locators})
  );

  <{ name }>_gauge #(.LIMIT(ANSWERS), .BITS(<{ bits_for(shape.answer_words) }>)) answer_gauge (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .up_i(answer_i),
      .down_i(pop_answer),
      .empty_o(no_answer),
      .full_o(unused_answers_full)
  );

  <{ name }>_ring #(.WIDTH(LANES), .WORDS(WORDS), .ADDRESS_BITS(<{ bits_for(shape.buffer_words - 1) }>)) bit_ring (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .push_i(beat_i),
      .data_i(bits_i),
      .advance_i(advance_i),
      .pop_i(pop_bits),
      .data_o(bits)
  );

  <{ name }>_gauge #(.LIMIT(WORDS), .BITS(<{ bits_for(shape.buffer_words) }>)) bit_gauge (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .up_i(beat_i),
      .down_i(pop_bits),
      .empty_o(unused_no_bits),
      .full_o(full)
  );

  // ---- Stage 3 moves the locators on by a beat, so that a flip in this beat has the locator of its lane.

  // Multiplies by gamma^<{ width }>.
  function [M-1:0] moved(input [M-1:0] locator);
    begin
<%- for (bit, mask) in constants.moved_locator() %>
      moved[<{ bit }>] = ^(locator & <{ mask }>);
<%- endfor %>
    end
  endfunction

  reg [LOCATORS*M-1:0] locators_q;
  reg [LOCATORS:0] flipped_q;  // {the extension bit, each locator}
  reg [4:3] failed_q;
  reg [4:3] misframed_q;
  integer flip;

  always @(posedge clk_i) begin
    if (advance_i) begin
      for (flip = 0; flip < LOCATORS; flip = flip + 1) begin
        if (failed) locators_q[flip*M+:M] <= {M{1'b0}};
        else locators_q[flip*M+:M] <= first_q[2] ? locators[flip*M+:M] : moved(locators_q[flip*M+:M]);
        flipped_q[flip] <= !failed && |locators[flip*M+:M];
      end
      flipped_q[LOCATORS] <= !failed && extension;
      failed_q    <= {failed_q[3], failed};
      misframed_q <= {misframed_q[3], misframed};
    end
  end

  // ---- Stage 4 decodes each half of each locator, so that a lane only has to join two halves.

  localparam LOW_BITS = <{ m.div_ceil(2) }>;
  localparam HIGH_BITS = M - LOW_BITS;

  // Lane l has the locator gamma^-l. Lane 0 is the last entry.
  localparam [LANES*M-1:0] LANE_LOCATORS = {
<{ constants.lane_locators() }>
  };

  // For each value of a half, the locators that have it
  reg [2**LOW_BITS*LOCATORS-1:0] lows_q;
  reg [2**HIGH_BITS*LOCATORS-1:0] highs_q;
  reg [3:0] count_d;
  reg [3:0] count_q;
  integer value, decoded, counted;

  always @* begin
    count_d = 4'd0;
    for (counted = 0; counted <= LOCATORS; counted = counted + 1) count_d = count_d + {3'd0, flipped_q[counted]};
  end

  always @(posedge clk_i) begin
    if (advance_i) begin
      for (decoded = 0; decoded < LOCATORS; decoded = decoded + 1) begin
        for (value = 0; value < 2**LOW_BITS; value = value + 1) begin
          lows_q[value*LOCATORS+decoded] <= locators_q[decoded*M+:LOW_BITS] == value[LOW_BITS-1:0];
        end
        for (value = 0; value < 2**HIGH_BITS; value = value + 1) begin
          highs_q[value*LOCATORS+decoded] <= locators_q[decoded*M+LOW_BITS+:HIGH_BITS] == value[HIGH_BITS-1:0];
        end
      end
      count_q <= count_d;
    end
  end
<%- if shape.sends_extension %>

  reg extension_q;

  always @(posedge clk_i) begin
    if (advance_i) extension_q <= flipped_q[LOCATORS];
  end
<%- endif %>

  reg [LANES-1:0] flips;
  integer lane;

  always @* begin
    for (lane = 0; lane < LANES; lane = lane + 1) begin
      flips[lane] = |(lows_q[LANE_LOCATORS[lane*M+:LOW_BITS]*LOCATORS+:LOCATORS]
                    & highs_q[LANE_LOCATORS[lane*M+LOW_BITS+:HIGH_BITS]*LOCATORS+:LOCATORS]);
    end
<%- if shape.sends_extension %>
    if (last_q[4]) flips[<{ last_bch_lanes }>] = extension_q;
<%- endif %>
  end

  localparam [1:0] CLEAN = 0, HARD = 1, SOFT = 2, FAILED = 3;

  wire [1:0] status = failed_q[4] ? FAILED : count_q == 0 ? CLEAN : count_q <= T ? HARD : SOFT;

  assign valid_o = valid_q[4];
  assign bits_o = last_q[4] ? (bits ^ flips) & <{ low_ones(shape.output_lanes, last_output_lanes) }> : bits ^ flips;
  assign last_o = last_q[4];
  assign user_o = {4'd0, count_q, 5'd0, misframed_q[4], status};

endmodule
