// Joins a frame that is due with the result of its search, if it had one. This takes four advances.
module <{ name }>_patcher (
    input  wire clk_i,
    input  wire rst_ni,
    input  wire advance_i,

    input  wire due_i,
    input  wire open_i,  // the frame needed a search
    input  wire queued_i,  // its job found a slot in the queue
    input  wire <{ bundles().answer().bus() }> hard_answer_i,

    // The oldest job of the search unit
    output wire claim_o,
    input  wire cut_short_i,  // three advances after claim_o
    input  wire <{ bundles().result(search).bus() }> result_i,  // also three advances after claim_o
    output wire release_o,  // its patch has been read

    output wire valid_o,
    output wire <{ bundles().answer().bus() }> answer_o,
    output wire patched_o,
    output wire <{ bus(search.store_address_bits()) }> patch_address_o,
    input  wire last_pop_i  // the corrector asks for a frame's last beat
);

  localparam BITS = <{ bundles().answer().bits() }>;

  // Bit s, or element s, of each describes the frame that was due s + 1 advances ago.
  reg [3:0] valid_q;
  reg [3:0] queued_q;
  reg [3*BITS-1:0] hard_answer_q;

  reg [BITS-1:0] answer_q;
  reg patched_q;
  reg <{ bus(search.store_address_bits()) }> patch_address_q;
  reg reading_q;  // the frame in the corrector holds a place in the search unit

  wire [BITS-1:0] answer;
  wire patched;
  wire <{ bus(search.store_address_bits()) }> patch_address;

  <{ name }>_merger merger (
      .hard_answer_i(hard_answer_q[2*BITS+:BITS]),
      .searched_i(queued_q[2]),
      .cut_short_i(cut_short_i),
      .result_i(result_i),
      .answer_o(answer),
      .patched_o(patched),
      .patch_address_o(patch_address)
  );

  always @(posedge clk_i) begin
    if (!rst_ni) valid_q <= 4'b0;
    else if (advance_i) valid_q <= {valid_q[2:0], due_i};
  end

  always @(posedge clk_i) begin
    if (advance_i) begin
      queued_q <= {queued_q[2:0], queued_i};
      hard_answer_q <= {hard_answer_q[0+:2*BITS], hard_answer_i};
      <{ bundles().answer().field("hard_answer_q", "cut_short") }> <= open_i && !queued_i;  // a frame that found no room is cut short
      {answer_q, patched_q, patch_address_q} <= {answer, patched, patch_address};
      if (valid_q[3]) reading_q <= queued_q[3];
    end
  end

  assign claim_o = advance_i && due_i && queued_i;
  assign release_o = last_pop_i && reading_q;
  assign valid_o = valid_q[3];
  assign answer_o = answer_q;
  assign patched_o = patched_q;
  assign patch_address_o = patch_address_q;

endmodule
