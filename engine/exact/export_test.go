package exact

var Between = between
