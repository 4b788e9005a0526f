<%- import "macros.v" as shared -%>
// Holds up to <{ unit.slots }> open frame<{ plural(unit.slots) }> as jobs, oldest first.
//
// A job is *open* until its search is done, gives way, or is overtaken by its frame's being due. Jobs are closed in
// order, and frames are due in order. A job keeps its slot until its frame has left the core.
// The *front* job is the one whose header and beats can be read: the oldest open job, or one of the next.
module <{ name }>_job_queue #(
    parameter HEADER_BITS = 1,  // bits that are kept for each job
    parameter WORD_BITS = 1,  // bits that are kept for each beat of a job
    parameter RESULT_BITS = 2  // bits that a search gives
) (
    input  wire clk_i,
    input  wire rst_ni,

    input  wire offer_i,
<{- shared::code_port() }>
    input  wire [HEADER_BITS-1:0] header_i,
    input  wire [WORD_BITS-1:0] word_i,  // the frame's beats, one a clock, from three clocks after offer_i
    output wire queued_o,  // the offer found a slot

    output wire <{ bus(bits_for(unit.slots)) }> open_o,  // how many jobs are open

    // The front job. Its header and its first beats need three clocks to be ready.
    input  wire next_i,  // the front moves on
    input  wire back_i,  // it goes back to the oldest open job
    output wire [HEADER_BITS-1:0] header_o,
    input  wire peek_i,  // while high, each advance asks for the job's next beat, from its first on
    input  wire peek_advance_i,
    output wire [WORD_BITS-1:0] word_o,  // two advances later

    // The oldest open job
    input  wire running_i,  // its search has started, so that result_i is its own
    input  wire done_i,
    input  wire yield_i,  // it gives way
    input  wire [RESULT_BITS-1:0] result_i,
    output wire close_o,  // a clock after done_i or yield_i, or after its frame is due

    // The line
    input  wire advance_i,
    input  wire claim_i,  // with advance_i: the oldest job's frame is due
    output wire cut_short_o,  // three advances later
    output wire [RESULT_BITS-1:0] result_o,  // also three advances later
    input  wire release_i  // that frame has left
);

  localparam SLOTS = <{ unit.slots }>;
  localparam SLOT_BITS = <{ bits_for(unit.slots - 1) }>;
  localparam COUNT_BITS = <{ bits_for(unit.slots) }>;
  localparam [31:0] BEATS = <{ beats }>;
  localparam WORDS = SLOTS * <{ beats }>;
  localparam ADDRESS_BITS = <{ bits_for(unit.slots * beats - 1) }>;
  localparam [31:0] LAST_SLOT = SLOTS - 1;
  localparam PLACE_BITS = SLOT_BITS + ADDRESS_BITS;

  // ---- A job is admitted, closed, claimed and released, in that order

  reg [COUNT_BITS-1:0] open_q;
  reg ended_q;  // the search is done, or has given way
  reg done_q;
  reg close_q;  // the search learns of a close from a register, since a claim comes from far away

  wire full;
  wire none_closed;
  wire [1:0] unused_ends;
  wire admit = offer_i && !full;
  wire late = claim_i && none_closed;
  wire recorded = ended_q || late;
  wire counts = running_i && !late && !close_q;  // the search that runs has no result yet

  <{ name }>_gauge #(.LIMIT(SLOTS), .BITS(COUNT_BITS)) held (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .up_i(admit),
      .down_i(release_i),
      .empty_o(unused_ends[0]),
      .full_o(full)
  );

  <{ name }>_gauge #(.LIMIT(SLOTS), .BITS(COUNT_BITS)) closed (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .up_i(ended_q && !late),
      .down_i(claim_i && !late),
      .empty_o(none_closed),
      .full_o(unused_ends[1])
  );

  always @(posedge clk_i) begin
    if (!rst_ni) open_q <= {COUNT_BITS{1'b0}};
    else if (admit != close_q) open_q <= admit ? open_q + 1'b1 : open_q - 1'b1;
    ended_q <= rst_ni && counts && (done_i || yield_i);
    done_q <= counts && done_i;
    close_q <= rst_ni && (late ? !ended_q : counts && (done_i || yield_i));
  end

  // ---- Its place: {its slot, the address of its first beat}

  reg [PLACE_BITS-1:0] free_q;  // of the next job to come
  reg [PLACE_BITS-1:0] front_q;
  reg [PLACE_BITS-1:0] oldest_q;

  function [PLACE_BITS-1:0] place_after(input [PLACE_BITS-1:0] place);
    place_after = place[ADDRESS_BITS+:SLOT_BITS] == LAST_SLOT[SLOT_BITS-1:0] ? {PLACE_BITS{1'b0}} :
        {place[ADDRESS_BITS+:SLOT_BITS] + 1'b1, place[0+:ADDRESS_BITS] + BEATS[ADDRESS_BITS-1:0]};
  endfunction

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      {free_q, front_q, oldest_q} <= {3*PLACE_BITS{1'b0}};
    end else begin
      if (admit) free_q <= place_after(free_q);
      if (next_i || back_i) front_q <= back_i ? oldest_q : place_after(front_q);
      if (close_q) oldest_q <= place_after(oldest_q);
    end
  end

  <{ name }>_ram #(.WIDTH(HEADER_BITS), .WORDS(SLOTS), .ADDRESS_BITS(SLOT_BITS)) headers (
      .clk_i(clk_i),
      .write_i(admit),
      .write_address_i(free_q[ADDRESS_BITS+:SLOT_BITS]),
      .write_data_i(header_i),
      .read_i(1'b1),
      .read_address_i(front_q[ADDRESS_BITS+:SLOT_BITS]),
      .read_data_o(header_o)
  );

  // ---- Its beats

  // Bit s, or element s, of the next two registers is for the beat that is word_i in 2 - s clocks.
  reg [2:0] copying_q;
  reg [3*ADDRESS_BITS-1:0] copy_addresses_q;
<%- if several() %>
  reg <{ bus(code_bits) }> copy_code_q;
<%- endif %>
  reg [ADDRESS_BITS-1:0] peek_q;

  wire <{ bus(beat_bits) }> unused_beat;
  wire last_beat;
<{ shared::frame_counter("copy_counter", codes().last_beat(width), "copy_code_q", reset="rst_ni", step="copying_q[0]", beat="unused_beat", last="last_beat") }>

  always @(posedge clk_i) begin
    copying_q <= rst_ni ? {copying_q[1:0], admit || (copying_q[0] && !last_beat)} : 3'b0;
    copy_addresses_q <= {copy_addresses_q[0+:2*ADDRESS_BITS], admit ? free_q[0+:ADDRESS_BITS] : copy_addresses_q[0+:ADDRESS_BITS] + 1'b1};
<%- if several() %>
    if (admit) copy_code_q <= code_i;
<%- endif %>
  end

  always @(posedge clk_i) begin
    if (!peek_i) peek_q <= front_q[0+:ADDRESS_BITS];
    else if (peek_advance_i) peek_q <= peek_q + 1'b1;
  end

  <{ name }>_ram #(.WIDTH(WORD_BITS), .WORDS(WORDS), .ADDRESS_BITS(ADDRESS_BITS)) words (
      .clk_i(clk_i),
      .write_i(copying_q[2]),
      .write_address_i(copy_addresses_q[2*ADDRESS_BITS+:ADDRESS_BITS]),
      .write_data_i(word_i),
      .read_i(peek_advance_i),
      .read_address_i(peek_q),
      .read_data_o(word_o)
  );

  // ---- Its result. A search that has not started has found nothing.

  reg claimed_q;
  reg [RESULT_BITS-1:0] result_q;  // registered together with ended_q; bit 0 says that it is a candidate

  always @(posedge clk_i) result_q <= {result_i[RESULT_BITS-1:1], counts && result_i[0]};

  always @(posedge clk_i) begin
    if (!rst_ni) claimed_q <= 1'b0;
    else if (advance_i) claimed_q <= claim_i;
  end

  <{ name }>_ring #(.WIDTH(1 + RESULT_BITS), .WORDS(SLOTS), .ADDRESS_BITS(SLOT_BITS)) results (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .push_i(recorded),
      .data_i({!done_q, result_q}),
      .advance_i(advance_i),
      .pop_i(advance_i && claimed_q),
      .data_o({cut_short_o, result_o})
  );

  assign queued_o = admit;
  assign open_o = open_q;
  assign close_o = close_q;

`ifdef FORMAL
  always @(posedge clk_i) begin
    if (rst_ni && (running_i || recorded)) the_oldest_job_is_open : assert (|open_q);
    if (rst_ni && claim_i) claim_is_an_advance : assert (advance_i);
  end
`endif

endmodule
