// The AXI4-Stream rules for a core's output, and tlast on a frame's last beat and no other.<% if several() %> Each frame keeps one tid.<% endif %>
//
// Stage 0 is the port, and the others are the registers behind it. Their beats keep the same rules, which carries the
// induction.
module <{ name }>_stream_rules #(
    parameter BITS = 1,  // of tdata and tuser
    parameter STAGES = 2,
    parameter [0:0] CODEWORDS = 1'b0  // 1 if codewords go out, and 0 for what the decoder emits
) (
    input  wire clk_i,
    input  wire rst_ni,
    input  wire started_i,  // there has been a reset
    input  wire [BITS-1:0] data_i,
    input  wire ready_i,
    input  wire [STAGES-1:0] valid_i,
    input  wire [STAGES-1:0] last_i,
<%- if several() %>
    input  wire [8*STAGES-1:0] ids_i,
    output wire [7:0] next_id_o,  // of the next beat to enter the last stage, unless that starts a frame
<%- endif %>
    output wire [17:0] next_place_o  // in its frame, of the next beat to enter the last stage
);

  function [17:0] last_place(input [7:0] id);
    case (id)
<%- for code in each_code().iter().skip(1) %>
      <{ code.id }>: last_place = CODEWORDS ? <{ code.beats - 1 }> : <{ code.output_beats - 1 }>;
<%- endfor %>
      default: last_place = CODEWORDS ? <{ each_code()[0].beats - 1 }> : <{ each_code()[0].output_beats - 1 }>;
    endcase
  endfunction

  reg was_reset_q;
  reg stalled_q;
  reg [BITS+8:0] beat_q;
  reg [17:0] place_q;
  reg [7:0] id_q;

  wire [8*STAGES-1:0] ids = <% if several() %>ids_i<% else %>0<% endif %>;
  wire [BITS+8:0] beat = {last_i[0], ids[0+:8], data_i};
  wire [18*(STAGES+1)-1:0] places;
  wire [8*(STAGES+1)-1:0] earlier_ids;
  wire [STAGES-1:0] ends_rightly;
  wire [STAGES-1:0] keeps_id;

  assign {places[0+:18], earlier_ids[0+:8]} = {place_q, id_q};
  assign next_place_o = places[18*STAGES+:18];
<%- if several() %>
  assign next_id_o = earlier_ids[8*STAGES+:8];
<%- endif %>

  genvar stage;
  generate
    for (stage = 0; stage < STAGES; stage = stage + 1) begin : g_stage
      wire [17:0] place = places[18*stage+:18];
      wire [7:0] id = ids[8*stage+:8];

      assign ends_rightly[stage] = !valid_i[stage] || last_i[stage] == (place == last_place(id));
      assign keeps_id[stage] = !valid_i[stage] || place == 0 || id == earlier_ids[8*stage+:8];
      assign places[18*(stage+1)+:18] = !valid_i[stage] ? place : last_i[stage] ? 18'd0 : place + 18'd1;
      assign earlier_ids[8*(stage+1)+:8] = valid_i[stage] ? id : earlier_ids[8*stage+:8];
    end
  endgenerate

  always @(posedge clk_i) begin
    was_reset_q <= !rst_ni;
    stalled_q <= rst_ni && valid_i[0] && !ready_i;
    beat_q <= beat;
    if (!rst_ni) place_q <= 18'd0;
    else if (ready_i) {place_q, id_q} <= {places[18+:18], earlier_ids[8+:8]};
  end

  always @* begin
    if (started_i) begin
      if (was_reset_q) no_beat_after_reset : assert (!valid_i[0]);
      if (stalled_q) stalled_beat_stays : assert (valid_i[0] && beat == beat_q);
      tlast_ends_each_frame : assert (&ends_rightly);
<%- if several() %>
      tid_stays_for_a_frame : assert (&keeps_id);
<%- endif %>

      // For the induction. Stage 1 is the skid buffer's spare register.
      assert (place_q <= last_place(id_q));
      if (valid_i[1]) assert (valid_i[0]);

      stalled_frame_leaves : cover (stalled_q && ready_i && last_i[0] && ids[0+:8] == <{ each_code().len() - 1 }>);
    end
  end

endmodule
