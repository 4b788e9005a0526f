`include "chasegen_pkg.sv"

// Watches a decoder's ports, and ends the simulation at the first beat that differs from the golden model's.
module scoreboard
  import chasegen_pkg::*;
#(
    parameter int INPUT_BITS  = 64,  // of s_axis_tdata
    parameter int OUTPUT_BITS = 8    // of m_axis_tdata
) (
    input logic aclk,
    input logic aresetn,
    input logic [INPUT_BITS-1:0] s_axis_tdata,
    input logic s_axis_tvalid,
    input logic s_axis_tlast,
    input logic s_axis_tready,
    input logic [OUTPUT_BITS-1:0] m_axis_tdata,
    input logic m_axis_tvalid,
    input logic m_axis_tlast,
    input logic [15:0] m_axis_tuser,
    input logic m_axis_tready,
    output int frames  // that have come out right since reset
);

  chandle model = null, golden = null;

  // Call this before the first clock, with a model from chasegen_from_file. A chandle cannot be a port.
  function automatic void attach(chandle loaded);
    model = loaded;
  endfunction

  function automatic void push();
    chasegen_wide_tdata_t tdata;
    for (int index = 0; index < INPUT_BITS / 8; index++) tdata[index] = s_axis_tdata[8*index+:8];
    chasegen_must(chasegen_scoreboard_push_wide(golden, tdata, INPUT_BITS / 8, int'(s_axis_tlast)));
  endfunction

  // Only a core of up to 64 bits can cut a search short, and then the beat that came out says what to expect.
  function automatic int pop(output logic [OUTPUT_BITS-1:0] tdata, output int unsigned tuser, output int tlast);
    longint unsigned word;
    chasegen_wide_tdata_t bytes;
    if (OUTPUT_BITS <= 64) begin
      pop = chasegen_scoreboard_pop_for(
          golden, 64'(m_axis_tdata), 32'(m_axis_tuser), int'(m_axis_tlast), word, tuser, tlast);
      tdata = OUTPUT_BITS'(word);
    end else begin
      pop = chasegen_scoreboard_pop_wide(golden, bytes, OUTPUT_BITS / 8, tuser, tlast);
      for (int index = 0; index < OUTPUT_BITS / 8; index++) tdata[8*index+:8] = bytes[index];
    end
  endfunction

  function automatic void compare();
    logic [OUTPUT_BITS-1:0] tdata;
    int unsigned tuser;
    int tlast;
    if (pop(tdata, tuser, tlast) != CHASEGEN_OK)
      $fatal(1, "frame %0d: a beat came out that no input accounts for", frames);
    if (m_axis_tdata !== tdata)
      $fatal(1, "frame %0d: m_axis_tdata is %h, expected %h", frames, m_axis_tdata, tdata);
    if (32'(m_axis_tuser) !== tuser)
      $fatal(1, "frame %0d: m_axis_tuser is %h, expected %h", frames, m_axis_tuser, 16'(tuser));
    if (32'(m_axis_tlast) !== tlast)
      $fatal(1, "frame %0d: m_axis_tlast is %b, expected %0d", frames, m_axis_tlast, tlast);
  endfunction

  always @(posedge aclk) begin
    if (!aresetn) begin
      // A reset drops the frames in flight.
      chasegen_scoreboard_free(golden);
      chasegen_must(chasegen_scoreboard_new(model, CHASEGEN_DECODER, golden));
      frames <= 0;
    end else begin
      if (s_axis_tvalid && s_axis_tready) push();
      if (m_axis_tvalid && m_axis_tready) begin
        compare();
        frames <= frames + int'(m_axis_tlast);
      end
    end
  end

  final chasegen_scoreboard_free(golden);

endmodule
