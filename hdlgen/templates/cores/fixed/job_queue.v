<%- import "macros.v" as shared -%>
// Holds up to <{ unit.slots }> open frame<{ plural(unit.slots) }> as jobs, and runs their searches one after another, oldest first.
//
// A job keeps its slot until its frame has left the core. A search ends when it is done or when its frame is due,
// whichever is first. Frames are due in order, so the search that runs is always the next to be claimed or a later one.
module <{ name }>_job_queue #(
    parameter HEADER_BITS = 1,  // bits that are kept for each job
    parameter WORD_BITS = 1,  // bits that are kept for each beat of a job
    parameter RESULT_BITS = 1  // bits that a search gives
) (
    input  wire clk_i,
    input  wire rst_ni,

    input  wire offer_i,
<{- shared::code_port() }>
    input  wire [HEADER_BITS-1:0] header_i,
    input  wire [WORD_BITS-1:0] word_i,  // the frame's beats, one a clock, from three clocks after offer_i
    output wire queued_o,  // the offer found a slot

    // The search
    output wire run_o,
    output wire [HEADER_BITS-1:0] header_o,
    input  wire peek_i,  // while high, each advance asks for the job's next beat, from its first on
    input  wire peek_advance_i,
    output wire [WORD_BITS-1:0] word_o,  // two advances later
    input  wire done_i,
    input  wire [RESULT_BITS-1:0] result_i,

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
  localparam [31:0] LAST_BASE = WORDS - BEATS;

  // ---- A job is admitted, closed, claimed and released, in that order

  reg [2:0] starting_q;  // its header and its first beats need three clocks to be ready; bit 2 runs the search
  reg done_q;

  wire full;
  wire none_waiting;
  wire none_closed;
  wire [2:0] unused_ends;
  wire admit = offer_i && !full;
  wire late = claim_i && none_closed;
  wire close = done_q || late;

  <{ name }>_gauge #(.LIMIT(SLOTS), .BITS(COUNT_BITS)) held (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .up_i(admit),
      .down_i(release_i),
      .empty_o(unused_ends[0]),
      .full_o(full)
  );

  <{ name }>_gauge #(.LIMIT(SLOTS), .BITS(COUNT_BITS)) waiting (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .up_i(admit),
      .down_i(close),
      .empty_o(none_waiting),
      .full_o(unused_ends[1])
  );

  <{ name }>_gauge #(.LIMIT(SLOTS), .BITS(COUNT_BITS)) closed (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .up_i(done_q && !late),
      .down_i(claim_i && !late),
      .empty_o(none_closed),
      .full_o(unused_ends[2])
  );

  always @(posedge clk_i) begin
    starting_q <= !rst_ni || close || none_waiting ? 3'b0 : {starting_q[1:0], 1'b1};
    done_q <= rst_ni && done_i && !close;
  end

  <{ name }>_ring #(.WIDTH(HEADER_BITS), .WORDS(SLOTS), .ADDRESS_BITS(SLOT_BITS)) headers (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .push_i(admit),
      .data_i(header_i),
      .advance_i(1'b1),
      .pop_i(close),
      .data_o(header_o)
  );

  // ---- Its beats

  // Bit s, or element s, of the next two registers is for the beat that is word_i in 2 - s clocks.
  reg [2:0] copying_q;
  reg [3*ADDRESS_BITS-1:0] copy_addresses_q;
<%- if several() %>
  reg <{ bus(code_bits) }> copy_code_q;
<%- endif %>
  reg [ADDRESS_BITS-1:0] free_base_q;  // where the next job's slot starts
  reg [ADDRESS_BITS-1:0] base_q;  // where the slot of the job to be searched starts
  reg [ADDRESS_BITS-1:0] peek_q;

  wire <{ bus(beat_bits) }> unused_beat;
  wire last_beat;
<{ shared::frame_counter("copy_counter", codes().last_beat(width), "copy_code_q", reset="rst_ni", step="copying_q[0]", beat="unused_beat", last="last_beat") }>

  function [ADDRESS_BITS-1:0] slot_after(input [ADDRESS_BITS-1:0] base);
    slot_after = base == LAST_BASE[ADDRESS_BITS-1:0] ? {ADDRESS_BITS{1'b0}} : base + BEATS[ADDRESS_BITS-1:0];
  endfunction

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      copying_q <= 3'b0;
      free_base_q <= {ADDRESS_BITS{1'b0}};
      base_q <= {ADDRESS_BITS{1'b0}};
    end else begin
      copying_q <= {copying_q[1:0], admit || (copying_q[0] && !last_beat)};
      if (admit) free_base_q <= slot_after(free_base_q);
      if (close) base_q <= slot_after(base_q);
    end
  end

  always @(posedge clk_i) begin
    copy_addresses_q <= {copy_addresses_q[0+:2*ADDRESS_BITS], admit ? free_base_q : copy_addresses_q[0+:ADDRESS_BITS] + 1'b1};
<%- if several() %>
    if (admit) copy_code_q <= code_i;
<%- endif %>
  end

  always @(posedge clk_i) begin
    if (!peek_i) peek_q <= base_q;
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
  reg [RESULT_BITS-1:0] result_q;  // registered together with done_q; bit 0 says that it is a candidate

  always @(posedge clk_i) result_q <= {result_i[RESULT_BITS-1:1], run_o && !close && result_i[0]};

  always @(posedge clk_i) begin
    if (!rst_ni) claimed_q <= 1'b0;
    else if (advance_i) claimed_q <= claim_i;
  end

  <{ name }>_ring #(.WIDTH(1 + RESULT_BITS), .WORDS(SLOTS), .ADDRESS_BITS(SLOT_BITS)) results (
      .clk_i(clk_i),
      .rst_ni(rst_ni),
      .push_i(close),
      .data_i({!done_q, result_q}),
      .advance_i(advance_i),
      .pop_i(advance_i && claimed_q),
      .data_o({cut_short_o, result_o})
  );

  assign queued_o = admit;
  assign run_o = starting_q[2];

`ifdef FORMAL
  always @(posedge clk_i) begin
    if (rst_ni && done_i) only_a_running_search_is_done : assert (run_o);
    if (rst_ni && claim_i) claim_is_an_advance : assert (advance_i);
  end
`endif

endmodule
