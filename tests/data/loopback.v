// Sends messages.mem through an encoder for several codes, then a channel, then the decoder, and prints both outputs.
// The channel flips one bit in each of a frame's first twelve beats.
module loopback;
  parameter BEATS = 1;

  reg [16:0] messages[0:BEATS-1];
  reg clock = 0, running = 0;
  integer sent = 0, received = 0, beat = 0;
  wire offered = running && sent < BEATS;
  wire [16:0] message = messages[sent];
  wire taken, word_valid, word_ready, word_last, valid, last;
  wire [7:0] word, word_id, data, id;
  wire [15:0] user;

  bch_encoder encoder (
      .aclk(clock), .aresetn(running),
      .s_axis_tvalid(offered), .s_axis_tready(taken),
      .s_axis_tlast(message[16]), .s_axis_tid(message[15:8]), .s_axis_tdata(message[7:0]),
      .m_axis_tvalid(word_valid), .m_axis_tready(word_ready),
      .m_axis_tlast(word_last), .m_axis_tid(word_id), .m_axis_tdata(word)
  );

  bch_decoder decoder (
      .aclk(clock), .aresetn(running),
      .s_axis_tvalid(running && word_valid), .s_axis_tready(word_ready),
      .s_axis_tlast(word_last), .s_axis_tid(word_id), .s_axis_tdata(word ^ (beat < 12 ? 8'h10 : 8'h00)),
      .m_axis_tvalid(valid), .m_axis_tready(1'b1),
      .m_axis_tlast(last), .m_axis_tid(id), .m_axis_tuser(user), .m_axis_tdata(data)
  );

  initial begin
    $readmemh("messages.mem", messages);
    wait (received == BEATS) $finish(0);
  end

  always #5 clock = !clock;

  always @(posedge clock) begin
    running <= 1;
    if (offered && taken) sent <= sent + 1;
    if (running && word_valid && word_ready) begin
      $display("word %h%h%h", word_last, word_id, word);
      beat <= word_last ? 0 : beat + 1;
    end
    if (running && valid) begin
      $display("message %h%h%h %h", last, id, data, user);
      received <= received + 1;
    end
  end
endmodule
